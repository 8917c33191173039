package io.vppmaglev.cli.client;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.vppmaglev.core.text.GoDuration;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The agent's times, for people. */
final class Times {
  private Times() {}

  /** In local time, to the millisecond. */
  static String stamp(long unixNanos) {
    return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS", Locale.ROOT)
        .withZone(ZoneId.systemDefault())
        .format(Instant.ofEpochSecond(0, unixNanos));
  }

  static String since(long unixNanos) {
    return between(unixNanos, MILLISECONDS.toNanos(System.currentTimeMillis()));
  }

  /** The two largest units, such as 3d4h or 2m5s. */
  static String between(long fromNanos, long toNanos) {
    Duration age = Duration.ofNanos(Math.max(0, toNanos - fromNanos));
    if (age.toDays() > 0) {
      return age.toDays() + "d" + age.toHoursPart() + "h";
    }
    if (age.toHours() > 0) {
      return age.toHours() + "h" + age.toMinutesPart() + "m";
    }
    return (age.toMinutes() > 0 ? age.toMinutes() + "m" : "") + age.toSecondsPart() + "s";
  }

  static String duration(long nanos) {
    return GoDuration.format(Duration.ofNanos(nanos));
  }
}
