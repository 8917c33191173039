package io.vppmaglev.core.yaml;

import io.vppmaglev.core.text.Suggestion;
import io.vppmaglev.core.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;

/**
 * Builds the {@link Node} tree of one document. A library's composer would guess at types, turning
 * a backend named {@code no} into false, and cannot bound what aliases expand to.
 */
final class YamlTree {
  private static final int MOST_DEPTH = 32;
  private static final int MOST_VALUES = 2_000_000;
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  private final YamlEvents events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;

  private record Anchored(Node node, long values) {}

  private YamlTree(String text) {
    events = new YamlEvents(text);
  }

  static Node parse(String text) throws MalformedYamlException {
    try {
      return new YamlTree(text).document();
    } catch (MalformedYamlException e) {
      if (!text.contains("\t")) {
        throw e;
      }
      return new YamlTree(SeparatorTabs.toSpaces(text)).document();
    }
  }

  private Node document() throws MalformedYamlException {
    Node root = new Node.Empty(1);
    for (Event event = events.next(); !(event instanceof StreamEndEvent); event = events.next()) {
      Node node = event instanceof NodeEvent ? node(event, 1) : new Node.Empty(1);
      if (!(node instanceof Node.Empty)) {
        if (!(root instanceof Node.Empty)) {
          throw new MalformedYamlException(
              node.line(), "starts a second YAML document: the config must be one");
        }
        root = node;
      }
    }
    return root;
  }

  private Node node(Event event, int depth) throws MalformedYamlException {
    int line = events.line();
    if (depth > MOST_DEPTH) {
      throw new MalformedYamlException(
          line, "is nested deeper than the limit of " + MOST_DEPTH + " levels");
    }
    if (event instanceof AliasEvent alias) {
      return resolve(alias.getAlias().getValue());
    }
    long before = values;
    count(1);
    Node node =
        switch (event) {
          case ScalarEvent scalar -> scalar(scalar);
          case SequenceStartEvent _ -> sequence(line, depth);
          case MappingStartEvent _ -> mapping(line, depth);
          default -> throw new MalformedYamlException(line, "is not YAML: a value is missing");
        };
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
    return node;
  }

  private Node resolve(String alias) throws MalformedYamlException {
    Anchored target = anchors.get(alias);
    if (target == null) {
      throw new MalformedYamlException(
          events.line(),
          "no anchor "
              + Text.quote(alias)
              + " is complete before this alias"
              + Suggestion.forWord(alias, anchors.keySet()));
    }
    count(target.values);
    return target.node;
  }

  private void count(long more) throws MalformedYamlException {
    values += more;
    if (values > MOST_VALUES) {
      throw new MalformedYamlException(
          events.line(), "passes the limit of 2,000,000 keys and values, with aliases expanded");
    }
  }

  private Node scalar(ScalarEvent scalar) throws MalformedYamlException {
    String tag = scalar.getTag().orElse("");
    if (!tag.matches("!?|tag:yaml.org,2002:(str|int|bool|float|null)")) {
      throw new MalformedYamlException(
          events.line(), "the tag " + Text.quote(tag) + " has no meaning here");
    }
    boolean empty =
        tag.isEmpty()
            ? scalar.isPlain() && NULLS.contains(scalar.getValue())
            : tag.endsWith("null");
    return empty
        ? new Node.Empty(events.line())
        : new Node.Scalar(events.line(), scalar.getValue());
  }

  private Node sequence(int line, int depth) throws MalformedYamlException {
    var items = new ArrayList<Node>();
    for (Event event = events.next(); !(event instanceof SequenceEndEvent); event = events.next()) {
      items.add(node(event, depth + 1));
    }
    return new Node.Sequence(line, items);
  }

  private Node mapping(int line, int depth) throws MalformedYamlException {
    var entries = new LinkedHashMap<String, Node.Entry>();
    var merged = new ArrayList<Node>();
    for (Event event = events.next(); !(event instanceof MappingEndEvent); event = events.next()) {
      int keyLine = events.line();
      String key = key(event, depth);
      Node value = node(events.next(), depth + 1);
      if (key.equals("<<") && event instanceof ScalarEvent scalar && scalar.isPlain()) {
        merged.addAll(value instanceof Node.Sequence several ? several.items() : List.of(value));
        continue;
      }
      Node.Entry first = entries.putIfAbsent(key, new Node.Entry(keyLine, value));
      if (first != null) {
        throw new MalformedYamlException(
            keyLine, "duplicate key " + Text.quote(key) + ", first on line " + first.line());
      }
    }
    for (Node source : merged) {
      if (!(source instanceof Node.Mapping mapping)) {
        throw new MalformedYamlException(source.line(), "<< can merge only mappings");
      }
      mapping.entries().forEach(entries::putIfAbsent);
    }
    return new Node.Mapping(line, entries);
  }

  private String key(Event event, int depth) throws MalformedYamlException {
    int line = events.line();
    Node key = node(event, depth + 1);
    if (event instanceof ScalarEvent typed) {
      return typed.getValue();
    }
    if (key instanceof Node.Scalar aliased) {
      return aliased.text();
    }
    throw new MalformedYamlException(line, "a key must be text, not a list or a mapping");
  }
}
