package io.vppmaglev.core.text;

import static java.util.Objects.requireNonNullElse;

import java.util.HexFormat;
import java.util.Locale;

/** Makes text from users and peers safe to show. */
public final class Text {
  private static final int QUOTE_LIMIT = 120;

  private Text() {}

  /** The text in double quotes, printable, and cut at 120 characters. */
  public static String quote(String text) {
    return '"' + printable(shorten(text, QUOTE_LIMIT)) + '"';
  }

  /** The text, or its first {@code limit} characters and three dots. */
  public static String shorten(String text, int limit) {
    if (text.codePointCount(0, text.length()) <= limit) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, limit)) + "...";
  }

  /** The text with every character that a terminal would act on spelled out as an escape. */
  public static String printable(String text) {
    var out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c == '\n') {
        out.append("\\n");
      } else if (isActive(c)) {
        // By UTF-16 units, so that the escapes are also JSON's.
        for (char unit : Character.toChars(c)) {
          out.append("\\u").append(HexFormat.of().toHexDigits(unit));
        }
      } else {
        out.appendCodePoint(c);
      }
    }
    return out.toString();
  }

  /** Whether the character moves the cursor, starts an escape code or reorders text. */
  public static boolean isActive(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }

  /**
   * An enum constant as it is spelled in logs, metrics and files: {@code HANDS_OFF} as hands-off.
   */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The most specific sentence in a chain of exceptions. */
  public static String reason(Throwable failure) {
    String reason = failure.getClass().getSimpleName();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      reason = requireNonNullElse(cause.getMessage(), reason);
    }
    return reason;
  }
}
