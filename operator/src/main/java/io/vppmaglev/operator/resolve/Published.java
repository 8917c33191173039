package io.vppmaglev.operator.resolve;

import static java.util.stream.Collectors.toMap;

import com.google.common.collect.Comparators;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.HealthCheckSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import io.vppmaglev.crds.v1alpha1.NodeGroupSpec;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * What agents have been told so far. Slices and NodeConfigs are the operator's only lasting state:
 * last good forms and claims on addresses are read back from them.
 */
final class Published {
  private final Map<String, ConfigSliceSpec> stored = new HashMap<>();
  private final Map<String, Map<String, ConfigSliceSpec>> slicesByGroup = new TreeMap<>();
  private final Map<String, Catalog> catalogs = new HashMap<>();
  private final Map<String, Placement> placements = new HashMap<>();
  private final Map<String, HealthCheckSpec> checks = new HashMap<>();
  private final Map<String, NodeConfigSpec> nodes = new TreeMap<>();
  private final Map<String, NodeConfigStatus> reports = new HashMap<>();

  private final Map<String, Map<String, Placement>> byService = new HashMap<>();
  private final Map<String, Map<String, String>> backendsByAddress = new HashMap<>();
  private final Set<String> silentNodes;

  Published(Resources resources) {
    silentNodes = resources.silentNodes();
    for (ConfigSliceResource slice : resources.slices()) {
      Optional.ofNullable(slice.getSpec())
          .ifPresent(spec -> stored.put(slice.qualifiedName(), spec));
    }
    var known = new HashMap<>(resources.remembered());
    known.putAll(stored);
    known.forEach(
        (name, slice) ->
            slicesByGroup
                .computeIfAbsent(slice.nodeGroup(), _ -> new TreeMap<>())
                .put(name, slice));
    slicesByGroup.forEach((group, slices) -> index(group, slices.values()));
    placements.forEach(
        (name, placed) ->
            ServiceNames.owner(name)
                .ifPresent(
                    service ->
                        byService
                            .computeIfAbsent(service, _ -> new TreeMap<>())
                            .put(name, placed)));
    for (NodeConfigResource node : resources.nodeConfigs()) {
      Optional.ofNullable(node.getSpec()).ifPresent(spec -> nodes.put(node.qualifiedName(), spec));
      Optional.ofNullable(node.getStatus())
          .ifPresent(status -> reports.put(node.qualifiedName(), status));
    }
  }

  private void index(String group, Collection<ConfigSliceSpec> slices) {
    Catalog catalog = Catalog.of(slices);
    catalogs.put(group, catalog);
    checks.putAll(catalog.healthChecks());
    // After a change that was cut short, a frontend can be in two slices, and another slice can
    // give one of its backends another family.
    for (ConfigSliceSpec slice :
        slices.stream().sorted(Comparator.comparingLong(ConfigSliceSpec::revision)).toList()) {
      Catalog own = Catalog.of(List.of(slice));
      own.frontends()
          .forEach(
              (name, frontend) ->
                  placements.merge(
                      name,
                      new Placement(group, frontend, own.familyOf(frontend)),
                      (one, other) ->
                          other.frontend().generation() >= one.frontend().generation()
                              ? other
                              : one));
    }
  }

  /** What the slices that hold any of these frontends say. */
  Catalog around(String group, List<String> frontends) {
    return Catalog.of(
        slices(group).values().stream()
            .filter(slice -> frontends.stream().anyMatch(slice.content().frontends()::containsKey))
            .toList());
  }

  /** A slice that the API server holds intact. */
  Optional<ConfigSliceSpec> stored(String slice) {
    return Optional.ofNullable(stored.get(slice));
  }

  /** A group's slices by name, stored or remembered. */
  Map<String, ConfigSliceSpec> slices(String group) {
    return slicesByGroup.getOrDefault(group, Map.of());
  }

  Optional<NodeGroupSpec> groupSpec(String group) {
    return slices(group).values().stream()
        .max(Comparator.comparingLong(ConfigSliceSpec::revision))
        .map(ConfigSliceSpec::nodeGroupSpec);
  }

  /** Above what agents report too, so that an old report never vouches for rebuilt slices. */
  long nextRevision(String group) {
    return nextRevision(group, slices(group).values(), reports.values());
  }

  static long nextRevision(
      String group, Collection<ConfigSliceSpec> slices, Collection<NodeConfigStatus> reports) {
    return 1
        + LongStream.concat(
                slices.stream().mapToLong(ConfigSliceSpec::revision),
                reports.stream()
                    .filter(report -> report.nodeGroup().equals(group))
                    .mapToLong(NodeConfigStatus::revision))
            .max()
            .orElse(0);
  }

  Optional<Placement> frontend(String name) {
    return Optional.ofNullable(placements.get(name));
  }

  /** From now on the frontend counts as served without backends, and so is bound to no family. */
  void forgetBackendsOf(String frontend) {
    placements.computeIfPresent(
        frontend,
        (_, last) ->
            new Placement(last.group(), Draft.only(last.frontend(), _ -> false), Optional.empty()));
  }

  Map<String, Placement> frontendsOf(ServiceFacts service) {
    return byService.getOrDefault(service.name(), Map.of());
  }

  Optional<BackendSpec> backend(String group, String name) {
    return Optional.ofNullable(catalogs.getOrDefault(group, Catalog.EMPTY).backends().get(name));
  }

  /** For each address that a group serves a backend at, the first such backend by name. */
  Map<String, String> backendsByAddress(String group) {
    return backendsByAddress.computeIfAbsent(
        group,
        _ ->
            catalogs.getOrDefault(group, Catalog.EMPTY).backends().entrySet().stream()
                .collect(
                    toMap(each -> each.getValue().address(), Map.Entry::getKey, Comparators::min)));
  }

  Map<String, HealthCheckSpec> healthChecks() {
    return checks;
  }

  /** The readable NodeConfigs, by name. */
  Map<String, NodeConfigSpec> nodes() {
    return nodes;
  }

  Optional<String> source(String node, Family family) {
    return Optional.ofNullable(nodes.get(node))
        .flatMap(spec -> spec.lb().source(family))
        .filter(text -> NodeFacts.isOf(family, text));
  }

  boolean isSilent(String node) {
    return silentNodes.contains(node);
  }

  Optional<NodeConfigStatus> report(String node) {
    return Optional.ofNullable(reports.get(node));
  }
}
