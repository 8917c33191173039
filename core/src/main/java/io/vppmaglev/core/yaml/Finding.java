package io.vppmaglev.core.yaml;

import static java.util.Comparator.comparingInt;

import io.vppmaglev.core.config.Problem;
import io.vppmaglev.core.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A message about one line of a file, or with line 0 about all of it. */
record Finding(int line, String message) {
  private static final int MOST_SHOWN = 20;

  /** Places a problem at the deepest part of its path that the document has. */
  static Finding of(Problem problem, Node root) {
    Node node = root;
    int line = root.line();
    for (String step : problem.path()) {
      Optional<Node.Entry> entry = node.child(step);
      if (entry.isEmpty()) {
        break;
      }
      line = entry.get().line();
      node = entry.get().value();
    }
    return new Finding(line, problem.toString());
  }

  /** The first 20 findings, from the top of the file down. */
  static List<String> render(String file, List<Finding> findings) {
    Stream<String> shown =
        findings.stream()
            .sorted(comparingInt(Finding::line))
            .limit(MOST_SHOWN)
            .map(
                finding ->
                    file + (finding.line > 0 ? ":" + finding.line : "") + ": " + finding.message);
    Stream<String> rest =
        findings.size() > MOST_SHOWN ? Stream.of(file + ": and more of the kind") : Stream.empty();
    return Stream.concat(shown, rest).map(Text::printable).toList();
  }
}
