package io.vppmaglev.core.yaml;

import io.vppmaglev.core.text.Text;
import java.util.Iterator;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** The YAML parser's events, with its errors put in the user's terms. */
final class YamlEvents {
  private final String text;
  private final Iterator<Event> events;
  private int line = 1;

  YamlEvents(String text) {
    this.text = text;
    // With one buffer for all of it, a very long line is not copied once per refill.
    var settings =
        LoadSettings.builder()
            .setCodePointLimit(YamlText.MOST_BYTES)
            .setBufferSize(text.length() + 2)
            .build();
    events = new Parse(settings).parseString(text).iterator();
  }

  /** The line on which the last event began. */
  int line() {
    return line;
  }

  Event next() throws MalformedYamlException {
    try {
      Event event = events.next();
      line = lineOf(event.getStartMark());
      return event;
    } catch (MarkedYamlEngineException e) {
      throw explain(e);
    } catch (ReaderException e) {
      int offset = text.indexOf(e.getCodePoint());
      throw new MalformedYamlException(
          YamlText.lineAt(text, Math.max(0, offset)),
          "YAML does not allow the character U+%04X".formatted(e.getCodePoint()));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new MalformedYamlException(line, "is not YAML: " + Text.reason(e));
    }
  }

  private MalformedYamlException explain(MarkedYamlEngineException e) {
    int at = lineOf(e.getProblemMark());
    if (lineText(at).matches(" *\t.*")) {
      return new MalformedYamlException(at, "is indented with a tab: YAML allows only spaces");
    }
    // After a key, a no-break space makes trouble only on the next line.
    for (int suspect = Math.max(1, at - 1); suspect <= at; suspect++) {
      if (lineText(suspect).matches("(?: *|[^#]*:)[\\h&&[^ \t]].*")) {
        return new MalformedYamlException(
            suspect, "has a no-break space where YAML needs a plain one");
      }
    }
    int began = lineOf(e.getContextMark());
    String context =
        e.getContextMark().isEmpty() || began == at
            ? ""
            : " (" + e.getContext() + " from line " + began + ")";
    return new MalformedYamlException(at, "is not YAML: " + e.getProblem() + context);
  }

  private String lineText(int number) {
    return text.lines().skip(number - 1L).findFirst().orElse("");
  }

  private int lineOf(Optional<Mark> mark) {
    return mark.map(found -> found.getLine() + 1).orElse(line);
  }
}
