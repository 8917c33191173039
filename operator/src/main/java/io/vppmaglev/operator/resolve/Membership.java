package io.vppmaglev.operator.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Which group each node serves. A changed label or selector looks just like a mistyped one, so a
 * node leaves its group only for another, and only if neither it nor the group is left idle.
 */
final class Membership {
  private final Map<String, NodeConfigSpec> configs = new TreeMap<>();
  private final Map<String, Group> groups;
  private final Set<String> serving;
  private final Published published;

  /** The set names the groups that have frontends; the map gives each group's slices. */
  Membership(
      List<NodeFacts> nodes,
      Map<String, Group> groups,
      Set<String> serving,
      Map<String, List<String>> slices,
      Published published) {
    this.groups = groups;
    this.serving = serving;
    this.published = published;
    for (Group group : groups.values()) {
      group.nodes().stream()
          .filter(node -> mayJoin(node.name(), group))
          .forEach(
              node ->
                  configs.put(
                      node.name(), config(node.name(), Optional.of(node), group, false, slices)));
    }
    Map<String, NodeFacts> byName = Maps.uniqueIndex(nodes, NodeFacts::name);
    published
        .nodes()
        .forEach(
            (name, last) ->
                Optional.ofNullable(groups.get(last.nodeGroup()))
                    .ifPresent(
                        group ->
                            configs.computeIfAbsent(
                                name,
                                _ ->
                                    config(
                                        name,
                                        Optional.ofNullable(byName.get(name)),
                                        group,
                                        true,
                                        slices))));
  }

  private boolean mayJoin(String node, Group target) {
    NodeConfigSpec last = published.nodes().get(node);
    if (last == null
        || last.nodeGroup().equals(target.name())
        || !serving.contains(last.nodeGroup())) {
      return true;
    }
    return serving.contains(target.name())
        && !requireNonNull(groups.get(last.nodeGroup())).nodes().isEmpty();
  }

  private NodeConfigSpec config(
      String name,
      Optional<NodeFacts> node,
      Group group,
      boolean retained,
      Map<String, List<String>> slices) {
    Function<Family, Optional<String>> source =
        family ->
            node.map(facts -> group.source(facts, family, published))
                .orElseGet(() -> published.source(name, family));
    return new NodeConfigSpec(
        group.name(),
        retained,
        group.spec().checkerOrDefault(),
        group
            .spec()
            .lbOrDefault()
            .withSources(
                source.apply(Family.IPV4).orElse(null), source.apply(Family.IPV6).orElse(null)),
        requireNonNull(slices.get(group.name())));
  }

  Map<String, NodeConfigSpec> configs() {
    return configs;
  }

  /** The nodes that a group selects and that serve it. */
  List<String> members(Group group) {
    return group.nodes().stream()
        .map(NodeFacts::name)
        .filter(name -> requireNonNull(configs.get(name)).nodeGroup().equals(group.name()))
        .toList();
  }

  /** A group's ResolvedRefs condition. */
  Verdict verdict(Group group) {
    Set<String> selected = group.nodes().stream().map(NodeFacts::name).collect(toSet());
    List<String> retained =
        configs.entrySet().stream()
            .filter(
                node ->
                    node.getValue().retained()
                        && (node.getValue().nodeGroup().equals(group.name())
                            || selected.contains(node.getKey())))
            .map(
                node ->
                    "Node "
                        + node.getKey()
                        + " goes on serving NodeGroup "
                        + Text.quote(node.getValue().nodeGroup()))
            .toList();
    if (!retained.isEmpty()) {
      return Verdict.refs(
          Reason.NODES_RETAINED,
          retained.getFirst()
              + ", which no longer selects it: delete its NodeConfig to release it"
              + (retained.size() > 1 ? " (and " + (retained.size() - 1) + " more)" : ""));
    }
    if (selected.isEmpty()) {
      return Verdict.refs(
          Reason.NO_NODES, "nodeSelector matches no Node, or only those of older groups");
    }
    return group.nodes().stream()
        .flatMap(node -> node.complaint().stream())
        .findFirst()
        .map(complaint -> Verdict.refs(Reason.INVALID_ANNOTATION, complaint))
        .orElse(Verdict.refs(Reason.RESOLVED_REFS, "nodes selected: " + selected.size()));
  }
}
