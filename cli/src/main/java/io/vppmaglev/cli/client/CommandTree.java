package io.vppmaglev.cli.client;

import com.google.common.base.Splitter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The command table as a tree of words. A node is also a place in a line that is being read. */
final class CommandTree {
  private final Map<String, CommandTree> keywords = new LinkedHashMap<>();
  private Optional<Map.Entry<Slot, CommandTree>> slot = Optional.empty();
  private Optional<Command> command = Optional.empty();
  private Optional<CommandTree> afterClause = Optional.empty();
  private String help;

  private CommandTree(String help) {
    this.help = help;
  }

  static CommandTree of(List<Command> commands) {
    var root = new CommandTree("");
    for (Command command : commands) {
      CommandTree end = root.grow(command.syntax(), command.help(), command);
      command
          .clauses()
          .forEach(
              (syntax, help) -> end.grow(syntax, help, command).afterClause = Optional.of(end));
    }
    return root;
  }

  private CommandTree grow(String syntax, String description, Command owner) {
    CommandTree node = this;
    for (String word : Splitter.on(' ').split(syntax)) {
      if (word.startsWith("<")) {
        Slot kind = Slot.valueOf(word.substring(1, word.length() - 1).toUpperCase(Locale.ROOT));
        node.slot = node.slot.or(() -> Optional.of(Map.entry(kind, new CommandTree(description))));
        node = node.slot.orElseThrow().getValue();
      } else {
        node =
            node.keywords.computeIfAbsent(
                word, _ -> new CommandTree(Commands.BRANCHES.getOrDefault(word, description)));
      }
    }
    node.help = description;
    node.command = Optional.of(owner);
    return node;
  }

  String help() {
    return help;
  }

  /** The command that the line is, if it ends here. */
  Optional<Command> command() {
    return command;
  }

  Optional<Map.Entry<Slot, CommandTree>> slot() {
    return slot;
  }

  /** The keywords that may come next. After a clause, those include the other clauses. */
  Map<String, CommandTree> keywords() {
    var all = new LinkedHashMap<>(keywords);
    afterClause.ifPresent(end -> all.putAll(end.keywords));
    return all;
  }
}
