package io.vppmaglev.cli.client;

import io.vppmaglev.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** What may come next in a line: for Tab, and for {@code ?}. */
final class Completion implements Completer {
  private static final int MOST_NAMES_IN_HELP = 15;

  private final Session session;

  Completion(Session session) {
    this.session = session;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    try {
      Phrase before = before(line);
      Stream.concat(before.nextKeywords().keySet().stream(), names(before).stream())
          .filter(word -> word.startsWith(typed(line)))
          .forEach(word -> candidates.add(new Candidate(word)));
    } catch (CommandException _) {
      // Nothing can follow a mistake; Enter or ? will explain it.
    }
  }

  /** The choices at the cursor, each with a line of help. */
  String help(ParsedLine line) {
    var page = new Page(false);
    try {
      Phrase before = before(line);
      var rows = new ArrayList<List<String>>();
      before
          .nextKeywords()
          .forEach(
              (keyword, node) -> {
                if (keyword.startsWith(typed(line))) {
                  rows.add(List.of(keyword, node.help()));
                }
              });
      before
          .place()
          .slot()
          .ifPresent(slot -> rows.add(List.of(slot.getKey().toString(), slot.getKey().help())));
      List<String> names =
          names(before).stream().filter(name -> name.startsWith(typed(line))).toList();
      names.stream().limit(MOST_NAMES_IN_HELP).forEach(name -> rows.add(List.of(name)));
      if (names.size() > MOST_NAMES_IN_HELP) {
        rows.add(List.of("...", "and " + (names.size() - MOST_NAMES_IN_HELP) + " more"));
      }
      before
          .place()
          .command()
          .filter(_ -> typed(line).isEmpty())
          .ifPresent(command -> rows.add(List.of("<Enter>", command.help())));
      page.table(
          "  ",
          List.of(),
          rows.isEmpty()
              ? List.of(List.of("nothing here starts with " + Text.quote(typed(line))))
              : rows);
    } catch (CommandException e) {
      page.line("  " + e.getMessage());
    }
    return page.toString();
  }

  private Phrase before(ParsedLine line) {
    return session.read(line.words().subList(0, Math.min(line.wordIndex(), line.words().size())));
  }

  private static String typed(ParsedLine line) {
    return line.word().substring(0, line.wordCursor());
  }

  /** A name with control characters is left out, as completing it would put them on the screen. */
  private List<String> names(Phrase before) {
    return before.place().slot().stream()
        .flatMap(slot -> slot.getKey().liveValues(session.agent(), before.arguments()).stream())
        .filter(name -> name.equals(Text.printable(name)))
        .toList();
  }
}
