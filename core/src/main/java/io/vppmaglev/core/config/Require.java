package io.vppmaglev.core.config;

import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.GoDuration;
import java.time.Duration;
import java.util.Optional;

/** The checks that several config values share. */
final class Require {
  /** Far above any use, and low enough that sums of nanoseconds cannot overflow. */
  private static final Duration LONGEST = Duration.ofDays(365);

  private Require() {}

  static void between(String key, long value, long min, long max) {
    if (value < min || value > max) {
      throw new InvalidConfigException(key, "must be " + min + " to " + max + ", got " + value);
    }
  }

  static void positive(String key, Duration value) {
    if (!value.isPositive()) {
      throw new InvalidConfigException(key, "must be above 0, got " + GoDuration.format(value));
    }
    notNegative(key, value);
  }

  static void notNegative(String key, Duration value) {
    if (value.isNegative() || value.compareTo(LONGEST) > 0) {
      throw new InvalidConfigException(key, "must be 0s to 8760h, got " + GoDuration.format(value));
    }
  }

  static void family(String key, Optional<IpAddress> address, Family family) {
    if (address.isPresent() && address.get().family() != family) {
      throw new InvalidConfigException(
          key, "must be an " + family + " address, got " + address.get());
    }
  }
}
