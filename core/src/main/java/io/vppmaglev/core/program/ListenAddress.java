package io.vppmaglev.core.program;

import static java.util.Objects.requireNonNullElse;

import io.vppmaglev.core.text.Text;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Listen addresses as Go writes them: {@code :9091}, {@code localhost:9091}, {@code [::1]:9091}.
 */
public final class ListenAddress {
  private ListenAddress() {}

  /**
   * Reads an address; one without a host stands for all interfaces.
   *
   * @throws IllegalArgumentException with a sentence for the user
   */
  public static InetSocketAddress parse(String text) {
    Matcher form = Pattern.compile("(?:\\[(.+)]|([^:]*)):(\\d{1,5})").matcher(text);
    if (!form.matches() || Integer.parseInt(form.group(3)) > 65535) {
      throw new IllegalArgumentException(
          Text.quote(text) + " is not an address such as :9091, 127.0.0.1:9091 or [::1]:9091");
    }
    String host = requireNonNullElse(form.group(1), form.group(2));
    int port = Integer.parseInt(form.group(3));
    var address = host.isEmpty() ? new InetSocketAddress(port) : new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("unknown host " + Text.quote(host));
    }
    return address;
  }
}
