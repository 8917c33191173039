package io.vppmaglev.cli.terminal;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import io.vppmaglev.core.text.Text;

/** JSON that is safe to print. */
public final class Json {
  private static final Gson COMPACT =
      new GsonBuilder().disableHtmlEscaping().serializeNulls().create();

  private Json() {}

  /**
   * On one line, with the controls that JSON lets through escaped too: DEL, C1, direction marks.
   */
  public static String line(JsonElement json) {
    // Compact JSON has no control character outside its strings, and printable's escapes are
    // JSON's.
    return Text.printable(COMPACT.toJson(json));
  }
}
