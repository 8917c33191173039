package io.vppmaglev.operator.resolve;

import static java.util.Comparator.comparing;

import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A node group in its last valid form.
 *
 * @param deleted whether only its nodes keep it going
 * @param nodes those that it selects and no older group does
 * @param nextRevision the revision that this plan's changes to it get
 */
record Group(
    String name,
    NodeGroupSpec spec,
    boolean deleted,
    List<NodeFacts> nodes,
    long nextRevision,
    Predicate<IpAddress> allowedVips,
    Predicate<IpAddress> allowedBackends) {

  /** The groups that are valid, or were once and still have a resource or a node. */
  static Map<String, Group> all(Resources resources, Published published) {
    var groups = new TreeMap<String, Group>();
    var free = new ArrayList<>(resources.nodes());
    free.sort(comparing(NodeFacts::name));
    for (NodeGroupResource resource : Resources.oldestFirst(resources.nodeGroups())) {
      String name = resource.qualifiedName();
      Optional<NodeGroupSpec> usable =
          fault(resource).isEmpty() ? Optional.of(resource.spec()) : published.groupSpec(name);
      usable.ifPresent(
          spec -> {
            List<NodeFacts> selected =
                free.stream().filter(node -> spec.selects(node.labels())).toList();
            free.removeIf(node -> spec.selects(node.labels()));
            groups.put(name, of(name, spec, false, selected, published));
          });
    }
    for (NodeConfigSpec node : published.nodes().values()) {
      published
          .groupSpec(node.nodeGroup())
          .ifPresent(
              spec ->
                  groups.computeIfAbsent(
                      node.nodeGroup(), name -> of(name, spec, true, List.of(), published)));
    }
    return groups;
  }

  private static Group of(
      String name,
      NodeGroupSpec spec,
      boolean deleted,
      List<NodeFacts> nodes,
      Published published) {
    return new Group(
        name,
        spec,
        deleted,
        nodes,
        published.nextRevision(name),
        spec.vipRanges(),
        spec.backendRanges());
  }

  /** Why the resource's present spec cannot be used. */
  static Optional<Verdict> fault(NodeGroupResource resource) {
    try {
      var _ = resource.spec().checked();
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of(Verdict.invalid(e));
    }
  }

  Duration flowTimeout() {
    return spec.lbOrDefault().toConfig().flowTimeout();
  }

  Optional<String> source(NodeFacts node, Family family, Published published) {
    return node.source(family, spec.lbOrDefault(), published.source(node.name(), family));
  }
}
