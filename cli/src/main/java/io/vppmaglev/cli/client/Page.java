package io.vppmaglev.cli.client;

import com.google.common.collect.ImmutableMap;
import io.vppmaglev.cli.terminal.Cells;
import io.vppmaglev.core.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The text of one reply. Whatever goes in is made printable, so the only escapes are its colours.
 */
final class Page {
  private static final String BLUE = "34";
  private static final int LABEL_WIDTH = 17;
  private static final ImmutableMap<String, String> STATE_COLOURS =
      ImmutableMap.of(
          "up",
          "32",
          "ok",
          "32",
          "warning",
          "33",
          "failure",
          "31",
          "down",
          "31",
          "disabled",
          "31",
          "[disabled]",
          "31",
          "paused",
          "33",
          "unknown",
          "33");

  private final StringBuilder text = new StringBuilder();
  private final boolean colour;

  Page(boolean colour) {
    this.colour = colour;
  }

  Page line(String line) {
    text.append(Text.printable(line)).append('\n');
    return this;
  }

  void lines(Iterable<String> lines) {
    lines.forEach(this::line);
  }

  /** Text whose line breaks are meant. */
  void prose(String prose) {
    lines(prose.lines().toList());
  }

  void heading(String heading) {
    text.append(paint(BLUE, Text.printable(heading))).append('\n');
  }

  /** A labelled value; nothing if the value is empty. */
  Page field(String label, Object value) {
    if (!value.toString().isEmpty()) {
      text.append(paint(BLUE, label))
          .append(Cells.padding(label, LABEL_WIDTH - 1))
          .append(' ')
          .append(state(Text.printable(value.toString())))
          .append('\n');
    }
    return this;
  }

  /** Aligned rows under a header, if it is not empty. */
  void table(String indent, List<String> header, List<List<String>> rows) {
    List<List<String>> all =
        Stream.concat(Stream.of(header).filter(row -> !row.isEmpty()), rows.stream())
            .map(row -> row.stream().map(Text::printable).toList())
            .toList();
    var widths = new HashMap<Integer, Integer>();
    all.forEach(
        row ->
            IntStream.range(0, row.size())
                .forEach(column -> widths.merge(column, Cells.width(row.get(column)), Math::max)));
    for (int index = 0; index < all.size(); index++) {
      var line = new StringBuilder(indent);
      for (int column = 0; column < all.get(index).size(); column++) {
        String cell = all.get(index).get(column);
        line.append(index == 0 && !header.isEmpty() ? paint(BLUE, cell) : state(cell))
            .append(Cells.padding(cell, widths.getOrDefault(column, 0) + 2));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
  }

  private String state(String word) {
    String code = STATE_COLOURS.get(word);
    return code == null ? word : paint(code, word);
  }

  private String paint(String code, String words) {
    return colour && !words.isEmpty() ? "\u001b[" + code + "m" + words + "\u001b[0m" : words;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
