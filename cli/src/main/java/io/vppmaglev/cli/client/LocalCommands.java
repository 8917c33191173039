package io.vppmaglev.cli.client;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.vppmaglev.cli.terminal.Cells;
import io.vppmaglev.core.program.BuildInfo;
import java.util.Map;

/** The commands that need no agent. */
final class LocalCommands {
  private static final int SYNTAX_WIDTH = 34;

  private LocalCommands() {}

  static void version(Session session) {
    BuildInfo build = BuildInfo.current();
    session.print(
        () ->
            object(
                ImmutableMap.of(
                    "version", build.version(), "commit", build.commit(), "date", build.date())),
        page -> page.line(build.describe("maglevc")));
  }

  static void help(Session session) {
    session.print(
        () -> {
          var commands = new JsonArray();
          Commands.ALL.forEach(
              command ->
                  commands.add(
                      object(
                          ImmutableMap.of(
                              "command",
                              command.syntax()
                                  + command.clauses().keySet().stream()
                                      .map(clause -> " [" + clause + "]")
                                      .collect(joining()),
                              "help",
                              command.help()))));
          return commands;
        },
        page -> page.prose(listing()));
  }

  /** Every command with its help, in 80 columns. */
  static String listing() {
    var text = new StringBuilder();
    for (Command command : Commands.ALL) {
      text.append(entry(command.syntax(), command.help()));
      command.clauses().forEach((clause, help) -> text.append(entry("  [" + clause + "]", help)));
    }
    return text.toString();
  }

  private static String entry(String syntax, String help) {
    return syntax
        + (syntax.length() < SYNTAX_WIDTH
            ? Cells.padding(syntax, SYNTAX_WIDTH)
            : "\n" + " ".repeat(SYNTAX_WIDTH))
        + help
        + "\n";
  }

  private static JsonObject object(Map<String, String> fields) {
    var object = new JsonObject();
    fields.forEach(object::addProperty);
    return object;
  }
}
