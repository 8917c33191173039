package io.vppmaglev.cli.tester;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The results of one target: totals, the last 100, and the tally of up to 64 header values. */
final class Score {
  private static final int WINDOW = 100;
  private static final int MOST_VALUES = 64;
  private static final String OTHER = "(other)";

  private record Sample(boolean succeeded, long nanos) {}

  /**
   * The score at one moment.
   *
   * @param successRate of the last 100, from 0 to 1
   * @param latencies of the successes among the last 100, in nanoseconds, shortest first
   * @param tally most frequent first
   */
  record View(
      Target target,
      Optional<Outcome> last,
      long count,
      long failures,
      OptionalDouble successRate,
      List<Long> latencies,
      Map<String, Long> tally) {
    /** By nearest rank, in milliseconds. The 100th is the maximum. */
    OptionalDouble percentile(int percent) {
      return latencies.isEmpty()
          ? OptionalDouble.empty()
          : OptionalDouble.of(
              latencies.get(Math.ceilDiv(percent * latencies.size(), 100) - 1) / 1e6);
    }
  }

  private final Target target;
  private final Deque<Sample> window = new ArrayDeque<>();
  private final Map<String, Long> tally = new TreeMap<>();
  private Optional<Outcome> last = Optional.empty();
  private long count;
  private long failures;

  Score(Target target) {
    this.target = target;
  }

  void add(Outcome outcome, long nanos) {
    last = Optional.of(outcome);
    count++;
    failures += outcome.succeeded() ? 0 : 1;
    if (window.size() == WINDOW) {
      window.removeFirst();
    }
    window.add(new Sample(outcome.succeeded(), nanos));
    outcome
        .header()
        .ifPresent(
            value ->
                tally.merge(
                    tally.containsKey(value) || tally.size() < MOST_VALUES ? value : OTHER,
                    1L,
                    Long::sum));
  }

  View view() {
    return new View(
        target,
        last,
        count,
        failures,
        window.stream().mapToInt(sample -> sample.succeeded ? 1 : 0).average(),
        window.stream().filter(Sample::succeeded).map(Sample::nanos).sorted().toList(),
        ImmutableMap.copyOf(
            tally.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .toList()));
  }
}
