package io.vppmaglev.cli.tester;

import static java.util.stream.Collectors.joining;

import io.vppmaglev.cli.terminal.Cells;
import io.vppmaglev.core.text.Text;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Lays scores out in lines of a given width: a table, the tallies and the error events. */
final class Board {
  private static final AttributedStyle HEADING = AttributedStyle.BOLD;
  private static final AttributedStyle GOOD =
      AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
  private static final AttributedStyle BAD =
      AttributedStyle.DEFAULT.foreground(AttributedStyle.RED);
  private static final String FIGURES = "%6s%6s%5s%6s%6s%6s%6s";
  private static final int LAST_WIDTH = 7;
  private static final int FIGURES_WIDTH = 41;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

  private final List<Score.View> scores;
  private final Function<Target, String> endpoints;
  private final int nameWidth;
  private final int endpointWidth;

  /** For names on lines without an address, where they alone tell targets apart. */
  private final int labelWidth;

  Board(List<Score.View> scores, Function<Target, String> endpoints, int columns) {
    this.scores = scores;
    this.endpoints = endpoints;
    int room = Math.max(8, columns - LAST_WIDTH - FIGURES_WIDTH - 2);
    int names = Math.max("FRONTEND".length(), widest(Board::name));
    int addresses = widest(endpoints);
    nameWidth = Math.min(names, Math.max(room / 3, room - addresses));
    endpointWidth = Math.min(addresses, room - nameWidth);
    labelWidth = Math.min(names, columns / 2);
  }

  AttributedString header() {
    return new AttributedString(
        subject("FRONTEND", "VIP")
            + Cells.fit("LAST", LAST_WIDTH)
            + FIGURES.formatted("COUNT", "FAIL", "OK%", "P50", "P95", "P99", "MAX"),
        HEADING);
  }

  List<AttributedString> rows() {
    return scores.stream().map(this::row).toList();
  }

  /** A heading and one line for each target that has sent the header; nothing if none has. */
  List<AttributedString> tallies(String header) {
    return titled(
        Text.printable(header),
        scores.stream()
            .filter(score -> !score.tally().isEmpty())
            .map(
                score -> {
                  double total = score.tally().values().stream().mapToLong(Long::longValue).sum();
                  return Cells.fit(name(score.target()), labelWidth)
                      + " "
                      + score.tally().entrySet().stream()
                          .map(
                              entry ->
                                  "%s %s (%d%%)"
                                      .formatted(
                                          entry.getKey(),
                                          count(entry.getValue()),
                                          Math.round(100 * entry.getValue() / total)))
                          .collect(joining("  "));
                })
            .toList());
  }

  /** A heading and the newest events; nothing if there are none. */
  List<AttributedString> errors(List<Scoreboard.ErrorEvent> events, int most) {
    return titled(
        "ERRORS",
        events.subList(Math.max(0, events.size() - most), events.size()).stream()
            .map(
                event ->
                    CLOCK.format(event.at())
                        + " "
                        + Cells.fit(name(event.target()), labelWidth)
                        + " "
                        + (event.times() > 1 ? event.times() + "x " : "")
                        + event.error())
            .toList());
  }

  private static List<AttributedString> titled(String title, List<String> lines) {
    return lines.isEmpty()
        ? List.of()
        : Stream.concat(
                Stream.of(new AttributedString(title, HEADING)),
                lines.stream().map(AttributedString::new))
            .toList();
  }

  private AttributedString row(Score.View score) {
    String rate =
        score.successRate().isPresent()
            ? Long.toString(Math.round(100 * score.successRate().getAsDouble()))
            : "-";
    return new AttributedStringBuilder()
        .append(subject(name(score.target()), endpoints.apply(score.target())))
        .styled(
            score.last().map(last -> last.succeeded() ? GOOD : BAD).orElse(AttributedStyle.DEFAULT),
            Cells.fit(score.last().map(Outcome::word).orElse("-"), LAST_WIDTH))
        .append(
            FIGURES.formatted(
                count(score.count()),
                count(score.failures()),
                rate,
                millis(score, 50),
                millis(score, 95),
                millis(score, 99),
                millis(score, 100)))
        .toAttributedString();
  }

  /** A long address loses its start, since VIPs differ at their end. */
  private String subject(String name, String endpoint) {
    String tail =
        endpoint.length() > endpointWidth
            ? "~" + endpoint.substring(endpoint.length() - endpointWidth + 1)
            : endpoint;
    return Cells.fit(name, nameWidth) + " " + Cells.fit(tail, endpointWidth) + " ";
  }

  private int widest(Function<Target, String> text) {
    return scores.stream().map(Score.View::target).map(text).mapToInt(Cells::width).max().orElse(0);
  }

  private static String name(Target target) {
    return Text.printable(target.name());
  }

  /** At most five characters. */
  static String count(long count) {
    if (count < 100_000) {
      return Long.toString(count);
    }
    return count < 10_000_000 ? count / 1000 + "k" : count / 1_000_000 + "M";
  }

  private static String millis(Score.View score, int percent) {
    OptionalDouble millis = score.percentile(percent);
    return millis.isEmpty()
        ? "-"
        : millis.getAsDouble() < 99.95
            ? String.format(Locale.ROOT, "%.1f", millis.getAsDouble())
            : count(Math.round(millis.getAsDouble()));
  }
}
