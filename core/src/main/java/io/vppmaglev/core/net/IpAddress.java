package io.vppmaglev.core.net;

import com.google.common.net.InetAddresses;
import io.vppmaglev.core.text.Text;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.regex.Pattern;

/** An IP address. Addresses order by number, IPv4 before IPv6, and print as RFC 5952 says. */
public record IpAddress(InetAddress inet) implements Comparable<IpAddress> {
  private static final Pattern LITERAL = Pattern.compile("[0-9a-fA-F:.]{2,45}");

  /**
   * Reads a literal. A name is never looked up, and forms that programs read differently, such as
   * {@code 10.1} and {@code 010.0.0.1}, are refused.
   *
   * @throws IllegalArgumentException with a sentence for the user
   */
  public static IpAddress parse(String text) {
    if (!isLiteral(text)) {
      throw new IllegalArgumentException(Text.quote(text) + " is not an IP address: " + hint(text));
    }
    return new IpAddress(InetAddresses.forString(text));
  }

  /** Whether {@link #parse} accepts the text. */
  public static boolean isLiteral(String text) {
    return LITERAL.matcher(text).matches() && InetAddresses.isInetAddress(text);
  }

  private static String hint(String text) {
    if (text.contains("/")) {
      return "leave out the prefix length";
    }
    if (text.matches("[0-9.]+")) {
      return "write four numbers from 0 to 255, without leading zeros";
    }
    if (text.contains(":")) {
      return "write it without brackets, port or zone, such as 2001:db8::1";
    }
    return "names are not looked up";
  }

  public Family family() {
    return inet instanceof Inet4Address ? Family.IPV4 : Family.IPV6;
  }

  /** The address as the host of a URL: IPv6 in brackets. */
  public String toUriHost() {
    return InetAddresses.toUriString(inet);
  }

  @Override
  public int compareTo(IpAddress other) {
    int byFamily = family().compareTo(other.family());
    return byFamily != 0
        ? byFamily
        : Arrays.compareUnsigned(inet.getAddress(), other.inet.getAddress());
  }

  @Override
  public String toString() {
    return InetAddresses.toAddrString(inet);
  }
}
