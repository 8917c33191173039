package io.vppmaglev.core.yaml;

import java.util.regex.Pattern;

/**
 * YAML allows a tab wherever a space separates things, though not as indentation. The parser does
 * not, so a file that it refuses gets a second try with those tabs turned into spaces.
 */
final class SeparatorTabs {
  /**
   * Group 1 is what must stay as it is: the indentation of content, and quoted text. An escaped
   * quote opens none, or an unclosed line would be scanned again from each.
   */
  private static final Pattern TAB =
      Pattern.compile(
          "(?m)(^[ \t]++(?=[^#\n])|(?<!\\\\)\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'[^'\n]*+')|\t");

  private SeparatorTabs() {}

  static String toSpaces(String text) {
    return TAB.matcher(text).replaceAll(found -> found.group(1) == null ? " " : "$1");
  }
}
