package io.vppmaglev.lab.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Prints figures as they come, as the rows of a Markdown table. */
final class Report {
  Report() {
    System.out.println("| Figure | Ours | Beside | Ratio | Target | |\n|---|--:|--:|--:|--:|---|");
  }

  /** The target is the highest ratio that passes. */
  void figure(String name, double ours, double beside, String unit, double target) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s %s | %s %s | %.2f× | %s× | %s |%n",
        name,
        number(ours),
        unit,
        number(beside),
        unit,
        ours / beside,
        number(target),
        ours / beside <= target ? "met" : "**missed**");
  }

  /** The medians, which the target is for, and then the 99th percentiles. */
  void latency(String name, Samples ours, Samples beside, double target) {
    figure(name, ours.median(), beside.median(), "ms", target);
    note(
        "The same, p99",
        number(ours.quantile(0.99)) + " ms, beside " + number(beside.quantile(0.99)) + " ms");
  }

  void note(String name, String text) {
    System.out.println("| " + name + " | " + text + " | | | | |");
  }

  /** With three significant digits, and all that a whole number has. */
  static String number(double value) {
    return value >= 100
        ? Long.toString(Math.round(value))
        : new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
