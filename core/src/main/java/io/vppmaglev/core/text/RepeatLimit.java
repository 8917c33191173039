package io.vppmaglev.core.text;

import static java.util.Objects.requireNonNullElse;

import com.google.re2j.PatternSyntaxException;
import java.util.ArrayDeque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Go's rule that nested counted repeats may make at most 1,000 copies of their inside. RE2/J lacks
 * it, and would fill the heap compiling {@code ((a{1000}){1000}){1000}}.
 */
final class RepeatLimit {
  private static final int MOST_COPIES = 1000;
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\\\Q.*?(?:\\\\E|$)|\\\\[xpP]\\{[^}]*}|\\\\.|\\[\\^?+]?+(?:\\\\.|\\[:\\^?\\w+:]|[^]])*+]"
              + "|\\{(?<min>\\d{1,4})(?:,(?<max>\\d{1,4})?)?}|\\(\\?[imsU-]*\\)|.",
          Pattern.DOTALL);

  /** Tokens that are no atom, so that a repeat after them still applies to the atom before. */
  private static final Pattern NO_ATOM = Pattern.compile("[*+?]|\\\\Q\\\\E|\\(\\?[imsU-]*\\)");

  private RepeatLimit() {}

  static void check(String pattern) {
    var enclosing = new ArrayDeque<Integer>();
    int mostInGroup = 1;
    int inLastAtom = 1;
    for (Matcher token = TOKEN.matcher(pattern); token.find(); ) {
      if (token.group("min") != null) {
        inLastAtom *=
            Math.max(
                1, Integer.parseInt(requireNonNullElse(token.group("max"), token.group("min"))));
        if (inLastAtom > MOST_COPIES) {
          throw new PatternSyntaxException("repeats more than 1000 times", token.group());
        }
      } else if (token.group().equals("(")) {
        enclosing.push(mostInGroup);
        mostInGroup = 1;
        inLastAtom = 1;
      } else if (token.group().equals(")") && !enclosing.isEmpty()) {
        inLastAtom = mostInGroup;
        mostInGroup = enclosing.pop();
      } else if (!NO_ATOM.matcher(token.group()).matches()) {
        inLastAtom = 1;
      }
      mostInGroup = Math.max(mostInGroup, inLastAtom);
    }
  }
}
