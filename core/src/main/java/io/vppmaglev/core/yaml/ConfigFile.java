package io.vppmaglev.core.yaml;

import io.vppmaglev.core.config.Problem;
import io.vppmaglev.core.yaml.Reading.Rejected;
import io.vppmaglev.core.yaml.Reading.Stage;
import java.nio.file.Path;
import java.util.List;

/**
 * The reader of maglev.yaml. It takes up to 16 MiB, 32 levels, and 2,000,000 keys and values with
 * aliases expanded.
 */
public final class ConfigFile {
  private ConfigFile() {}

  /** Reads and validates a file. Nothing in it is looked up, opened or connected to. */
  public static Reading read(Path file) {
    try {
      return validate(file.toString(), YamlTree.parse(YamlText.read(file)));
    } catch (MalformedYamlException e) {
      return new Rejected(Stage.PARSE, Finding.render(file.toString(), List.of(e.finding())));
    }
  }

  private static Reading validate(String file, Node root) {
    List<Finding> misshapen = ShapeCheck.of(root, FileShape.ROOT);
    if (!misshapen.isEmpty()) {
      return new Rejected(Stage.PARSE, Finding.render(file, misshapen));
    }
    Node maglev = root.child("maglev").map(Node.Entry::value).orElse(root);
    if (!(maglev instanceof Node.Mapping)) {
      var empty = new Finding(root.line(), "the config is empty: it needs a maglev section");
      return new Rejected(Stage.SEMANTIC, Finding.render(file, List.of(empty)));
    }
    var reader = new MaglevSection();
    return reader
        .read(new Section(maglev, List.of()))
        .<Reading>map(config -> new Reading.Valid(config, render(file, maglev, reader.warnings())))
        .orElseGet(() -> new Rejected(Stage.SEMANTIC, render(file, maglev, reader.errors())));
  }

  private static List<String> render(String file, Node maglev, List<Problem> problems) {
    return Finding.render(
        file, problems.stream().map(problem -> Finding.of(problem, maglev)).toList());
  }
}
