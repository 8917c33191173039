package io.vppmaglev.cli.tester;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.vppmaglev.cli.terminal.Json;
import io.vppmaglev.core.text.Text;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a run of a set duration went. */
record Summary(List<Score.View> scores, List<Scoreboard.ErrorEvent> events) {
  private static final int ERRORS_IN_TEXT = 10;

  /** Whether every target was probed, and no probe failed. */
  boolean ok() {
    return scores.stream().allMatch(score -> score.count() > 0 && score.failures() == 0);
  }

  String text(String header) {
    var board = new Board(scores, Target::endpoint, Short.MAX_VALUE);
    long probes = scores.stream().mapToLong(Score.View::count).sum();
    long failures = scores.stream().mapToLong(Score.View::failures).sum();
    return Stream.of(
                Stream.concat(Stream.of(board.header()), board.rows().stream()).toList(),
                board.tallies(header),
                board.errors(events, ERRORS_IN_TEXT))
            .filter(block -> !block.isEmpty())
            .map(block -> block.stream().map(line -> line + "\n").collect(joining()))
            .collect(joining("\n"))
        + "\n"
        + (ok() ? "ok" : "FAILED")
        + ": "
        + failures
        + " of "
        + probes
        + " probes failed; times in ms";
  }

  String json() {
    var summary = new JsonObject();
    summary.addProperty("ok", ok());
    summary.add("targets", array(scores, Summary::json));
    summary.add("errors", array(events, Summary::json));
    return Json.line(summary);
  }

  private static JsonObject json(Score.View score) {
    JsonObject json = json(score.target());
    json.addProperty("scheme", Text.label(score.target().scheme()));
    json.addProperty("last", score.last().map(Outcome::word).orElse(null));
    json.addProperty("count", score.count());
    json.addProperty("failures", score.failures());
    json.addProperty("success_rate", orNull(score.successRate()));
    ImmutableMap.of("p50_ms", 50, "p95_ms", 95, "p99_ms", 99, "max_ms", 100)
        .forEach((key, percent) -> json.addProperty(key, orNull(score.percentile(percent))));
    var tally = new JsonObject();
    score.tally().forEach(tally::addProperty);
    json.add("tally", tally);
    return json;
  }

  private static JsonObject json(Scoreboard.ErrorEvent event) {
    JsonObject json = json(event.target());
    json.addProperty("time", event.at().toString());
    json.addProperty("error", event.error());
    json.addProperty("times", event.times());
    return json;
  }

  private static JsonObject json(Target target) {
    var json = new JsonObject();
    json.addProperty("name", target.name());
    json.addProperty("address", target.address().toString());
    json.addProperty("port", target.port());
    return json;
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonObject> json) {
    var array = new JsonArray();
    items.stream().map(json).forEach(array::add);
    return array;
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
