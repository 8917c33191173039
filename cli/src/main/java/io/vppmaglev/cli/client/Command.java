package io.vppmaglev.cli.client;

import java.util.Map;

/**
 * One row of the command table.
 *
 * @param syntax keywords and slots, such as {@code set backend <backend> pause}
 * @param clauses what may follow, in any order: each a syntax with its help
 */
record Command(String syntax, String help, Action action, Map<String, String> clauses) {
  /** What a command does. It throws {@link CommandException} if it fails. */
  interface Action {
    void run(Session session, Arguments arguments);
  }

  Command(String syntax, String help, Action action) {
    this(syntax, help, action, Map.of());
  }
}
