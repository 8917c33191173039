package io.vppmaglev.core.yaml;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A YAML value with its line. Aliases and merges are resolved; scalars are kept as typed. */
sealed interface Node {
  int line();

  /** No value: nothing, {@code ~} or {@code null}. */
  record Empty(int line) implements Node {}

  record Scalar(int line, String text) implements Node {}

  record Sequence(int line, List<Node> items) implements Node {}

  record Mapping(int line, Map<String, Entry> entries) implements Node {}

  /** A value with the line of its key. */
  record Entry(int line, Node value) {}

  /** The value under a key, or under an index written {@code [0]}. */
  default Optional<Entry> child(String step) {
    return switch (this) {
      case Mapping mapping -> Optional.ofNullable(mapping.entries.get(step));
      case Sequence sequence when step.startsWith("[") -> {
        Node item = sequence.items.get(Integer.parseInt(step, 1, step.length() - 1, 10));
        yield Optional.of(new Entry(item.line(), item));
      }
      default -> Optional.empty();
    };
  }
}
