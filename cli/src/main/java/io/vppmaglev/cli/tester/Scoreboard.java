package io.vppmaglev.cli.tester;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The scores of all targets, and the last 200 error events. Any thread may use it. */
final class Scoreboard {
  private static final int MOST_EVENTS = 200;

  /** A run of equal failures of one target, with the time of the latest. */
  record ErrorEvent(Target target, Instant at, String error, long times) {}

  private final Map<Target, Score> scores = new LinkedHashMap<>();
  private final Map<Target, ErrorEvent> runs = new HashMap<>();
  private final Deque<ErrorEvent> events = new ArrayDeque<>();

  Scoreboard(List<Target> targets) {
    targets.forEach(target -> scores.put(target, new Score(target)));
  }

  synchronized void add(Target target, Outcome outcome, long nanos) {
    requireNonNull(scores.get(target)).add(outcome, nanos);
    ErrorEvent run = runs.remove(target);
    outcome
        .error()
        .ifPresent(
            error -> {
              boolean again =
                  run != null && run.error.equals(error) && events.removeLastOccurrence(run);
              var event =
                  new ErrorEvent(
                      target, Instant.now(), error, again ? requireNonNull(run).times + 1 : 1);
              runs.put(target, event);
              if (events.size() == MOST_EVENTS) {
                events.removeFirst();
              }
              events.add(event);
            });
  }

  synchronized void reset() {
    scores.replaceAll((target, _) -> new Score(target));
    runs.clear();
    events.clear();
  }

  synchronized List<Score.View> scores() {
    return scores.values().stream().map(Score::view).toList();
  }

  /** Oldest first. */
  synchronized List<ErrorEvent> events() {
    return List.copyOf(events);
  }
}
