package io.vppmaglev.cli.tester;

import io.vppmaglev.cli.terminal.Cells;
import io.vppmaglev.core.text.GoDuration;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** What the screen shows, and how keys change that. */
final class Frame {
  private static final String KEYS = "space pause   r reset   d reverse DNS   h help   q quit";
  private static final String HELP =
      """
      KEYS
      space, p    Pause or resume the probes
      r           Reset all figures
      d           Show the VIPs' names in DNS, or their addresses
      j, k        Scroll; the arrows do too
      h, ?        This help
      q, Ctrl-C   Quit

      COLUMNS
      LAST        The last status code or error; 400 and above is a failure
      COUNT FAIL  Probes and failures since the start or the last reset
      OK%         Successes among the last 100 probes
      P50 to MAX  Milliseconds that those successes took
      """;

  private final Run run;
  private final Options options;
  private final ReverseNames names = new ReverseNames();
  private boolean reverseDns;
  private boolean help;
  private int scroll;

  Frame(Run run, Options options) {
    this.run = run;
    this.options = options;
  }

  void press(int key) {
    switch (key) {
      case ' ', 'p' -> run.togglePause();
      case 'r' -> run.board().reset();
      case 'd' -> reverseDns = !reverseDns;
      case 'h', '?' -> help = !help;
      case 'j' -> scroll++;
      case 'k' -> scroll = Math.max(0, scroll - 1);
      default -> help = false;
    }
  }

  /** Exactly so many lines, none wider than the terminal. */
  List<AttributedString> lines(int columns, int rows) {
    var lines = new ArrayList<AttributedString>();
    lines.add(bar(title(), columns));
    lines.addAll(help ? HELP.lines().map(AttributedString::new).toList() : body(columns, rows - 2));
    lines.addAll(Collections.nCopies(Math.max(0, rows - lines.size()), AttributedString.EMPTY));
    lines.set(rows - 1, bar(KEYS, columns - 1));
    return lines.stream().limit(rows).map(line -> line.columnSubSequence(0, columns)).toList();
  }

  private String title() {
    return "maglevt   every "
        + GoDuration.format(options.interval)
        + "   "
        + GoDuration.format(Duration.ofSeconds(run.elapsed().toSeconds()))
        + "   times in ms"
        + (reverseDns ? "   reverse DNS" : "")
        + (run.isPaused() ? "   PAUSED" : "");
  }

  /** The table comes first, but leaves a quarter of the height each to tallies and errors. */
  private List<AttributedString> body(int columns, int height) {
    var board =
        new Board(run.board().scores(), reverseDns ? names::endpoint : Target::endpoint, columns);
    List<AttributedString> rows = board.rows();
    List<AttributedString> tallies = board.tallies(options.header);
    List<Scoreboard.ErrorEvent> events = run.board().events();
    int forErrors = events.isEmpty() ? 0 : Math.min(events.size() + 2, height / 4);
    int forTallies =
        tallies.isEmpty()
            ? 0
            : Math.min(
                tallies.size() + 1, Math.max(height / 4, height - forErrors - rows.size() - 1));
    int forRows = Math.max(1, height - forErrors - forTallies - 1);
    scroll =
        Math.min(
            scroll,
            Math.max(0, Math.max(rows.size() - forRows + 1, tallies.size() - forTallies + 2)));

    var body = new ArrayList<>(List.of(board.header()));
    body.addAll(window(rows, forRows));
    if (forTallies > 2) {
      body.addAll(List.of(AttributedString.EMPTY, tallies.getFirst()));
      body.addAll(window(tallies.subList(1, tallies.size()), forTallies - 2));
    }
    body.add(AttributedString.EMPTY);
    body.addAll(board.errors(events, Math.max(0, height - body.size() - 1)));
    return body;
  }

  /** The lines that fit at the scroll position. If not all do, the last one says so. */
  private List<AttributedString> window(List<AttributedString> lines, int height) {
    if (lines.size() <= height) {
      return lines;
    }
    int shown = Math.max(1, height - 1);
    int from = Math.min(scroll, lines.size() - shown);
    var position =
        new AttributedString(
            "%d to %d of %d; j and k scroll".formatted(from + 1, from + shown, lines.size()),
            AttributedStyle.DEFAULT.faint());
    return Stream.concat(lines.subList(from, from + shown).stream(), Stream.of(position))
        .limit(height)
        .toList();
  }

  private static AttributedString bar(String text, int columns) {
    return new AttributedString(Cells.fit(text, Math.max(0, columns)), AttributedStyle.INVERSE);
  }
}
