package io.vppmaglev.vpp;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of {@code show memory}. */
final class MemoryText {
  private static final String AMOUNT = "([0-9]{1,12}(?:\\.[0-9]{1,9})?[KMG]?)";
  private static final Pattern USAGE =
      Pattern.compile(
          "total: " + AMOUNT + ", used: \\S+ free: " + AMOUNT + ", trimmable: " + AMOUNT);

  /** VPP rounds to two decimals. */
  private static final double ROUNDING = 0.005;

  private MemoryText() {}

  /** The first heap in the text. What is free is rounded down. */
  static Optional<HeapUsage> usage(String text) {
    Matcher usage = USAGE.matcher(text);
    return usage.find()
        ? Optional.of(
            new HeapUsage(
                bytes(usage.group(1), 0),
                bytes(usage.group(2), ROUNDING),
                bytes(usage.group(3), ROUNDING)))
        : Optional.empty();
  }

  private static long bytes(String amount, double less) {
    int power = "KMG".indexOf(amount.charAt(amount.length() - 1)) + 1;
    return power == 0
        ? (long) Double.parseDouble(amount)
        : (long)
            Math.scalb(
                Double.parseDouble(amount.substring(0, amount.length() - 1)) - less, 10 * power);
  }
}
