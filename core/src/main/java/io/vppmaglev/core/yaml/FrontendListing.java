package io.vppmaglev.core.yaml;

import com.google.common.collect.Maps;
import io.vppmaglev.core.config.Listener;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Reads only the frontends' listeners from a maglev.yaml. All other keys, known or not, are
 * ignored.
 */
public final class FrontendListing {
  private static final Shape LISTENER =
      new Shape.Fields()
          .with(Shape.Leaf.TEXT, "address", "protocol")
          .with(Shape.Leaf.INTEGER, "port");
  private static final Shape SHAPE =
      new Shape.Fields()
          .with(new Shape.Fields().with(new Shape.Named(LISTENER), "frontends"), "maglev");

  private FrontendListing() {}

  /**
   * The listeners by name, in the file's order.
   *
   * @throws IllegalArgumentException with lines that read {@code file:line: place: cause}
   */
  public static Map<String, Listener> read(Path file) {
    Node root;
    try {
      root = YamlTree.parse(YamlText.read(file));
    } catch (MalformedYamlException e) {
      throw rejection(file, List.of(e.finding()));
    }
    List<Finding> findings = ShapeCheck.ofKnownKeys(root, SHAPE);
    if (!findings.isEmpty()) {
      throw rejection(file, findings);
    }
    Node maglev = new Section(root, List.of()).at("maglev").node();
    Section frontends = new Section(maglev, List.of()).at("frontends");
    try {
      return Maps.toMap(frontends.keys(), name -> FrontendSection.listener(frontends.at(name)));
    } catch (Section.Mistake mistake) {
      throw rejection(
          file, mistake.problems().stream().map(problem -> Finding.of(problem, maglev)).toList());
    }
  }

  private static IllegalArgumentException rejection(Path file, List<Finding> findings) {
    return new IllegalArgumentException(
        String.join("\n", Finding.render(file.toString(), findings)));
  }
}
