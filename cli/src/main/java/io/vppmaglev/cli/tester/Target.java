package io.vppmaglev.cli.tester;

import static java.util.stream.Collectors.joining;

import com.google.re2j.Pattern;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.config.Protocol;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.GoRegexp;
import io.vppmaglev.core.yaml.FrontendListing;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/** One TCP port of a VIP, under the name of the first frontend that has it. */
record Target(String name, Scheme scheme, IpAddress address, int port) {
  private static final int MOST_TARGETS = 4096;

  /** How a port is probed. */
  enum Scheme {
    HTTP,
    HTTPS,
    TCP
  }

  /** The targets of the options' files. Throws {@link IllegalArgumentException} for the user. */
  static List<Target> load(Options options) {
    Pattern filter = filter(options.filter);
    var targets = new LinkedHashMap<Listener, Target>();
    for (Path file : options.configs) {
      FrontendListing.read(file)
          .forEach(
              (name, listener) -> {
                boolean wanted =
                    filter.matcher(name).find()
                        || filter.matcher(listener.address().toString()).find();
                if (wanted
                    && listener.protocol().equals(Optional.of(Protocol.TCP))
                    && listener.port().isPresent()) {
                  int port = listener.port().get().number();
                  Scheme scheme =
                      options.httpsPorts.contains(port)
                          ? Scheme.HTTPS
                          : options.httpPorts.contains(port) ? Scheme.HTTP : Scheme.TCP;
                  targets.putIfAbsent(listener, new Target(name, scheme, listener.address(), port));
                }
              });
    }
    if (targets.isEmpty()) {
      String files = options.configs.stream().map(Path::toString).collect(joining(", "));
      throw new IllegalArgumentException(
          "no frontend with a TCP port"
              + (options.filter.isEmpty() ? "" : " matches --filter")
              + " in "
              + files);
    }
    if (targets.size() > MOST_TARGETS) {
      throw new IllegalArgumentException(
          targets.size()
              + " VIPs are over the limit of "
              + MOST_TARGETS
              + ": narrow them with --filter");
    }
    return List.copyOf(targets.values());
  }

  private static Pattern filter(String text) {
    try {
      return GoRegexp.compile(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--filter " + e.getMessage(), e);
    }
  }

  InetSocketAddress socketAddress() {
    return new InetSocketAddress(address.inet(), port);
  }

  /** Such as {@code [2001:db8::1]:443}. */
  String endpoint() {
    return address.toUriHost() + ":" + port;
  }
}
