package io.vppmaglev.lab.chaos;

import com.google.common.collect.Comparators;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The outcome of a run: each violation as it is found, and Markdown tables at the end. */
final class Scorecard {
  /** TCP outlasts a short outage, so a long wait counts as one. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(3);

  private record Row(int count, Duration slowest, Toll toll) {
    Row plus(Row other) {
      return new Row(
          count + other.count, Comparators.max(slowest, other.slowest), toll.plus(other.toll));
    }
  }

  private final Map<Fault, Row> rows = new EnumMap<>(Fault.class);
  private final List<String> violations = new ArrayList<>();
  private String step = "start";

  void begin(String step) {
    this.step = step;
    System.out.println(step);
  }

  void add(Fault fault, Duration took, Toll toll) {
    rows.merge(fault, new Row(1, took, toll), Row::plus);
    System.out.printf(
        "        converged after %s, longest wait %s, %s lost%n",
        seconds(took), seconds(toll.longestWait()), toll.losses().size());
    toll.lost(Toll.Cause.UNEXPLAINED).forEach(connection -> violation("lost " + connection));
    if (!fault.stopsVpp() && toll.longestWait().compareTo(LONGEST_WAIT) > 0) {
      violation("a request waited " + seconds(toll.longestWait()));
    }
  }

  void violation(String what) {
    violations.add(step + ": " + what);
    System.out.println("        VIOLATION: " + what);
  }

  boolean passed() {
    return violations.isEmpty();
  }

  void printTables(List<Trend> trends) {
    trends.stream().filter(Trend::grew).forEach(trend -> violation("grew: " + trend));
    System.out.println(
        "\n"
            + "| Fault | Times | Slowest, until converged | Fresh connections | Longest wait |"
            + " Lost: backend down | Lost: rehashed | Lost: VPP restarted | Lost otherwise |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    rows.forEach((fault, row) -> print(fault.toString(), row));
    rows.values().stream().reduce(Row::plus).ifPresent(row -> print("All", row));
    System.out.println(
        "\n| Median | Second quarter | Last quarter | Allowed | |\n|---|--:|--:|--:|---|");
    trends.forEach(trend -> System.out.println(trend.row()));
  }

  void printVerdict() {
    System.out.println(passed() ? "\nPASSED" : "\nFAILED\n" + String.join("\n", violations));
    int rehashed =
        rows.values().stream().mapToInt(row -> row.toll().lost(Toll.Cause.REHASHED).size()).sum();
    if (rehashed > 0) {
      System.out.println(
          rehashed
              + " connections to healthy backends were reset: see \"Connections that move\" in"
              + " docs/concepts/failures.md");
    }
  }

  private static void print(String name, Row row) {
    Toll toll = row.toll();
    System.out.printf(
        "| %s | %s | %s | %s | %s | %s | %s | %s | %s |%n",
        name,
        row.count(),
        seconds(row.slowest()),
        toll.fresh(),
        seconds(toll.longestWait()),
        toll.lost(Toll.Cause.BACKEND_DOWN).size(),
        toll.lost(Toll.Cause.REHASHED).size(),
        toll.lost(Toll.Cause.VPP_RESTARTED).size(),
        toll.lost(Toll.Cause.UNEXPLAINED).size());
  }

  private static String seconds(Duration duration) {
    return String.format(Locale.ROOT, "%.1f s", duration.toMillis() / 1000.0);
  }
}
