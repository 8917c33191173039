package io.vppmaglev.cli.terminal;

import org.jline.utils.WCWidth;

/** Text measured and cut in a terminal's columns. It must be printable already. */
public final class Cells {
  private Cells() {}

  public static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      width += text.charAt(i) < 0x7f ? 1 : Math.max(0, WCWidth.wcwidth(text.codePointAt(i)));
    }
    return width;
  }

  /** The spaces that bring the text up to a width. */
  public static String padding(String text, int width) {
    return " ".repeat(Math.max(0, width - width(text)));
  }

  /** The text in exactly so many columns; a cut shows as a final ~. */
  public static String fit(String text, int width) {
    if (width(text) <= width) {
      return text + padding(text, width);
    }
    String kept =
        text.substring(
            0, text.offsetByCodePoints(0, Math.min(width, text.codePointCount(0, text.length()))));
    while (!kept.isEmpty() && width(kept) >= width) {
      kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
    }
    return width == 0 ? "" : fit(kept + "~", width);
  }
}
