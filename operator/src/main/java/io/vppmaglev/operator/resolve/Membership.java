package io.vppmaglev.operator.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import java.util.HashMap;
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

  private final Published published;

  /** The set names the groups that have frontends; the map gives each group's slices. */
  Membership(
      List<NodeFacts> nodes,
      Map<String, Group> groups,
      Set<String> serving,
      Map<String, Map<String, ConfigSliceSpec>> slices,
      Published published) {
    this.published = published;
    Map<String, NodeFacts> byName = Maps.uniqueIndex(nodes, NodeFacts::name);
    joiners(groups, serving, published)
        .forEach(
            (name, group) ->
                configs.put(
                    name,
                    config(name, Optional.ofNullable(byName.get(name)), group, false, slices)));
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

  /** The nodes that serve the group that selects them, by name. */
  static Map<String, Group> joiners(
      Map<String, Group> groups, Set<String> serving, Published published) {
    var joiners = new HashMap<String, Group>();
    groups
        .values()
        .forEach(group -> group.nodes().forEach(node -> joiners.put(node.name(), group)));
    // A node that has to stay may be the one that another group was counting on.
    while (true) {
      Set<String> staffed = joiners.values().stream().map(Group::name).collect(toSet());
      if (!joiners
          .entrySet()
          .removeIf(
              joiner -> {
                NodeConfigSpec last = published.nodes().get(joiner.getKey());
                return last != null
                    && !last.servesNothing()
                    && serving.contains(last.nodeGroup())
                    && !(serving.contains(joiner.getValue().name())
                        && staffed.contains(last.nodeGroup()));
              })) {
        return joiners;
      }
    }
  }

  private NodeConfigSpec config(
      String name,
      Optional<NodeFacts> node,
      Group group,
      boolean retained,
      Map<String, Map<String, ConfigSliceSpec>> slices) {
    Function<Family, Optional<String>> source =
        family ->
            node.map(facts -> group.source(facts, family, published))
                .orElseGet(() -> published.source(name, family));
    Map<String, ConfigSliceSpec> own = requireNonNull(slices.get(group.name()));
    long revision = own.values().stream().mapToLong(ConfigSliceSpec::revision).max().orElseThrow();
    // Revisions can start again when slices are rebuilt.
    long since =
        Optional.ofNullable(published.nodes().get(name))
            .filter(last -> last.nodeGroup().equals(group.name()))
            .map(last -> Math.min(last.sinceRevision(), revision))
            .orElse(revision);
    boolean drained =
        node.flatMap(NodeFacts::drained)
            .or(() -> Optional.ofNullable(published.nodes().get(name)).map(NodeConfigSpec::drained))
            .orElse(false);
    return new NodeConfigSpec(
            group.name(),
            retained,
            group.spec().checkerOrDefault(),
            group
                .spec()
                .lbOrDefault()
                .withSources(
                    source.apply(Family.IPV4).orElse(null), source.apply(Family.IPV6).orElse(null)),
            List.copyOf(own.keySet()),
            since,
            (retained && requireNonNull(published.nodes().get(name)).servesNothing()) ? true : null,
            group.spec().announce(),
            drained ? true : null)
        .forAllAgents();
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
                        && !node.getValue().servesNothing()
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
              + ", which no longer selects it: set spec.released in its NodeConfig to empty it, or"
              + " delete its NodeConfig to release it as it is"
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
