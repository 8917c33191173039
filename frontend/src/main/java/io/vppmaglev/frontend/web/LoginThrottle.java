package io.vppmaglev.frontend.web;

import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.function.LongSupplier;

/**
 * Lets each client fail ten times, and then once every 5 s. A try that is refused does not count,
 * so no wait is ever longer than that. It remembers the 4,096 clients that failed last.
 */
final class LoginThrottle {
  static final int BURST = 10;
  static final Duration PACE = Duration.ofSeconds(5);
  static final int MOST_CLIENTS = 4096;

  /** When each client's failures will all be forgiven, at one for each {@link #PACE}. */
  private final LinkedHashMap<String, Long> forgivenAt = new LinkedHashMap<>();

  private final LongSupplier nanoClock;

  LoginThrottle(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
  }

  /** The client that an address counts as. One host commonly has a whole /64. */
  static String clientAt(InetAddress address) {
    byte[] bytes = address.getAddress();
    return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, Long.BYTES));
  }

  /**
   * Takes one try. A success forgives nothing, since a guesser may share the address.
   *
   * @return zero if the client may learn the result, else how long it has to wait
   */
  synchronized Duration attempt(String client, boolean succeeded) {
    long now = nanoClock.getAsLong();
    long owed = Math.max(0, forgivenAt.getOrDefault(client, now) - now);
    long wait = owed - (BURST - 1) * PACE.toNanos();
    if (wait > 0) {
      return Duration.ofNanos(wait);
    }
    if (!succeeded) {
      forgivenAt.putLast(client, now + owed + PACE.toNanos());
      if (forgivenAt.size() > MOST_CLIENTS) {
        forgivenAt.pollFirstEntry();
      }
    }
    return Duration.ZERO;
  }
}
