package io.vppmaglev.cli.client;

import io.vppmaglev.core.text.Text;
import java.util.List;
import java.util.Map;

/**
 * What a command line said.
 *
 * @param keywords spelled out in full
 */
record Arguments(List<String> keywords, Map<Slot, String> values) {
  boolean has(String keyword) {
    return keywords.contains(keyword);
  }

  String get(Slot slot) {
    return values.getOrDefault(slot, "");
  }

  int number(Slot slot, int min, int max) {
    String text = get(slot);
    if (!text.matches("\\d{1,10}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
      throw CommandException.usage(
          Text.label(slot) + " must be " + min + " to " + max + ", got " + Text.quote(text));
    }
    return Integer.parseInt(text);
  }
}
