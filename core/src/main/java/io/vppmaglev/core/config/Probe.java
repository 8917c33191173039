package io.vppmaglev.core.config;

import io.vppmaglev.core.text.GoRegexp;
import io.vppmaglev.core.text.Text;
import java.util.Optional;

/** What one probe sends and expects. */
public sealed interface Probe {
  /** The type as maglev.yaml and the metrics spell it. */
  String type();

  /** An echo request. */
  record Icmp() implements Probe {
    @Override
    public String type() {
      return "icmp";
    }
  }

  /** A connect, followed by a TLS handshake if {@code tls} is present. */
  record Tcp(Port port, Optional<Tls> tls) implements Probe {
    @Override
    public String type() {
      return "tcp";
    }
  }

  /**
   * A GET, over TLS if {@code tls} is present.
   *
   * @param host the Host header; the backend's address if empty
   * @param bodyPattern an RE2 expression that must match somewhere in the body
   */
  record Http(
      Port port,
      String path,
      Optional<String> host,
      StatusRange status,
      Optional<String> bodyPattern,
      Optional<Tls> tls)
      implements Probe {
    private static final int LONGEST_PATH = 4096;
    private static final int LONGEST_PATTERN = 4096;

    public Http {
      if (!path.startsWith("/")
          || path.length() > LONGEST_PATH
          || path.chars().anyMatch(Character::isISOControl)) {
        throw new InvalidConfigException(
            "path",
            "must start with / and be one line of at most "
                + LONGEST_PATH
                + " characters, got "
                + Text.quote(path));
      }
      if (host.isPresent() && !host.get().matches("[!-~]{1,261}")) {
        throw new InvalidConfigException(
            "host", "must be a host name in ASCII, without spaces, got " + Text.quote(host.get()));
      }
      bodyPattern.ifPresent(Http::checkPattern);
    }

    private static void checkPattern(String pattern) {
      if (pattern.length() > LONGEST_PATTERN) {
        throw new InvalidConfigException(
            "response-regexp", "is longer than " + LONGEST_PATTERN + " characters");
      }
      try {
        var _ = GoRegexp.compile(pattern);
      } catch (IllegalArgumentException e) {
        throw new InvalidConfigException("response-regexp", String.valueOf(e.getMessage()));
      }
    }

    @Override
    public String type() {
      return tls.isPresent() ? "https" : "http";
    }
  }
}
