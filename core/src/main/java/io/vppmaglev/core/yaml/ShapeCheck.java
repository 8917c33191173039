package io.vppmaglev.core.yaml;

import io.vppmaglev.core.config.Problem;
import io.vppmaglev.core.text.Suggestion;
import io.vppmaglev.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The parse stage: finds unknown keys and values of the wrong type. */
final class ShapeCheck {
  private static final int MOST_FINDINGS = 100;

  private final List<Finding> findings = new ArrayList<>();
  private final List<String> path = new ArrayList<>();

  private final boolean unknownKeysAllowed;

  private ShapeCheck(boolean unknownKeysAllowed) {
    this.unknownKeysAllowed = unknownKeysAllowed;
  }

  static List<Finding> of(Node root, Shape shape) {
    return new ShapeCheck(false).run(root, shape);
  }

  /** Passes over keys that the shape does not have. */
  static List<Finding> ofKnownKeys(Node root, Shape shape) {
    return new ShapeCheck(true).run(root, shape);
  }

  private List<Finding> run(Node root, Shape shape) {
    visit(root, shape);
    return findings;
  }

  private void visit(Node node, Shape shape) {
    if (node instanceof Node.Empty || findings.size() >= MOST_FINDINGS) {
      return;
    }
    switch (shape) {
      case Shape.Fields(var fields) when node instanceof Node.Mapping mapping ->
          mapping.entries().forEach((key, entry) -> field(key, entry, fields));
      case Shape.Named(var each) when node instanceof Node.Mapping mapping ->
          mapping.entries().forEach((name, entry) -> descend(name, entry.value(), each));
      case Shape.ListOf(var each) when node instanceof Node.Sequence(_, var items) ->
          IntStream.range(0, items.size()).forEach(i -> descend("[" + i + "]", items.get(i), each));
      case Shape.Leaf leaf
          when node instanceof Node.Scalar scalar && fits(leaf, scalar.text()) -> {}
      default -> report(node.line(), "expected " + expected(shape, node) + ", got " + found(node));
    }
  }

  private void field(String key, Node.Entry entry, Map<String, Shape> fields) {
    Shape shape = fields.get(key);
    if (shape != null) {
      descend(key, entry.value(), shape);
    } else if (!unknownKeysAllowed && findings.size() < MOST_FINDINGS) {
      String nearest = Suggestion.forWord(key, fields.keySet());
      report(
          entry.line(),
          "unknown key "
              + Text.quote(key)
              + (nearest.isEmpty()
                  ? " (known here: " + String.join(", ", fields.keySet()) + ")"
                  : nearest));
    }
  }

  private void descend(String step, Node node, Shape shape) {
    path.add(step);
    visit(node, shape);
    path.removeLast();
  }

  private void report(int line, String cause) {
    // All places lie below "maglev", so messages leave it out.
    List<String> place = path.size() > 1 ? path.subList(1, path.size()) : path;
    findings.add(new Finding(line, new Problem(place, cause).toString()));
  }

  private static boolean fits(Shape.Leaf leaf, String text) {
    return switch (leaf) {
      case TEXT -> true;
      case INTEGER -> Scalars.integer(text).isPresent();
      case BOOLEAN -> Scalars.bool(text).isPresent();
    };
  }

  private static String expected(Shape shape, Node node) {
    return switch (shape) {
      case Shape.Fields(var fields) ->
          "a mapping with keys such as " + fields.keySet().iterator().next();
      case Shape.Named _ -> "a mapping by name";
      case Shape.ListOf _ -> "a list";
      case Shape.Leaf.TEXT -> "text (in quotes, if it has brackets or braces)";
      case Shape.Leaf.INTEGER ->
          node instanceof Node.Scalar(_, var text) && text.matches("0\\d+")
              ? "a whole number without leading zeros"
              : "a whole number";
      case Shape.Leaf.BOOLEAN -> "true or false";
    };
  }

  private static String found(Node node) {
    return switch (node) {
      case Node.Scalar scalar -> Text.quote(scalar.text());
      case Node.Sequence _ -> "a list";
      case Node.Mapping _ -> "a mapping";
      case Node.Empty _ -> "nothing";
    };
  }
}
