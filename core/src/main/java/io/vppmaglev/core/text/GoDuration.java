package io.vppmaglev.core.text;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations in Go's notation, such as {@code 1m30s}, {@code 1.5s} and {@code 250us}. */
public final class GoDuration {
  private static final String NUMBER = "\\d+\\.?\\d*|\\.\\d+";
  private static final Pattern TERM = Pattern.compile("(" + NUMBER + ")(ns|us|µs|μs|ms|s|m|h)");
  private static final int LONGEST_TEXT = 64;

  private GoDuration() {}

  /**
   * Reads a duration, which may be zero or negative.
   *
   * @throws IllegalArgumentException with a sentence for the user
   */
  public static Duration parse(String text) {
    boolean negative = text.startsWith("-");
    String terms = negative || text.startsWith("+") ? text.substring(1) : text;
    if (terms.equals("0")) {
      return Duration.ZERO;
    }
    if (terms.isEmpty() || terms.length() > LONGEST_TEXT) {
      throw malformed(text);
    }
    if (terms.matches(NUMBER)) {
      throw new IllegalArgumentException(
          Text.quote(text) + " is missing a unit: write " + text + "s or " + text + "ms");
    }
    BigDecimal nanos = BigDecimal.ZERO;
    Matcher term = TERM.matcher(terms);
    for (int at = 0; at < terms.length(); at = term.end()) {
      if (!term.region(at, terms.length()).lookingAt()) {
        throw malformed(text);
      }
      nanos =
          nanos.add(
              new BigDecimal(term.group(1)).multiply(BigDecimal.valueOf(nanosIn(term.group(2)))));
    }
    if (nanos.toBigInteger().bitLength() >= Long.SIZE) {
      throw new IllegalArgumentException(Text.quote(text) + " is too long a duration");
    }
    return Duration.ofNanos(negative ? -nanos.longValue() : nanos.longValue());
  }

  /** Writes a duration as Go does, so that {@link #parse} gives it back. */
  public static String format(Duration duration) {
    if (duration.isNegative()) {
      return "-" + format(duration.negated());
    }
    long nanos = duration.toNanos();
    if (nanos == 0) {
      return "0s";
    }
    if (nanos < 1_000) {
      return nanos + "ns";
    }
    if (nanos < 1_000_000) {
      return decimal(nanos, 3) + "us";
    }
    if (nanos < 1_000_000_000) {
      return decimal(nanos, 6) + "ms";
    }
    return (duration.toHours() > 0 ? duration.toHours() + "h" : "")
        + (duration.toMinutes() > 0 ? duration.toMinutesPart() + "m" : "")
        + decimal(nanos % nanosIn("m"), 9)
        + "s";
  }

  private static String decimal(long value, int scale) {
    return BigDecimal.valueOf(value, scale).stripTrailingZeros().toPlainString();
  }

  private static long nanosIn(String unit) {
    return switch (unit) {
      case "ns" -> 1;
      case "ms" -> 1_000_000;
      case "s" -> 1_000_000_000;
      case "m" -> 60_000_000_000L;
      case "h" -> 3_600_000_000_000L;
      default -> 1_000;
    };
  }

  private static IllegalArgumentException malformed(String text) {
    return new IllegalArgumentException(
        Text.quote(text)
            + " is not a duration such as 500ms, 2s or 1m30s (units: ns, us, ms, s, m, h)");
  }
}
