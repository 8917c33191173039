package io.vppmaglev.core.text;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;

/** Users' regular expressions, which have Go's syntax and Go's limit on repeats. */
public final class GoRegexp {
  private GoRegexp() {}

  /**
   * Compiles an expression.
   *
   * @throws IllegalArgumentException with a sentence for the user, to follow the value's name
   */
  public static Pattern compile(String text) {
    try {
      RepeatLimit.check(text);
      return Pattern.compile(text);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "is not a Go (RE2) expression: " + e.getDescription() + ": " + Text.quote(e.getPattern()),
          e);
    }
  }
}
