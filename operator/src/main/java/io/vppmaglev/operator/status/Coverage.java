package io.vppmaglev.operator.status;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import io.vppmaglev.operator.resolve.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Where a plan serves each frontend and backend, and from which revision on an agent's report is
 * about it. Reports list only exceptions, so an earlier one would pass a new backend off as up.
 */
public final class Coverage {
  public static final Coverage NONE = new Coverage(Plan.NONE);

  final Plan plan;
  private final Map<String, Part> parts = new LinkedHashMap<>();
  private final Map<String, Served> frontends = new HashMap<>();
  private final Map<String, List<Use>> backends = new HashMap<>();

  /** A frontend in the form that its group serves, and what becomes of each pool's weights. */
  record Served(
      String group,
      ServedFrontend frontend,
      Catalog catalog,
      Supplier<List<Weights.Shares>> shares) {}

  /** What is worked out from one slice, and kept for as long as that stays the same. */
  private record Part(
      ConfigSliceSpec slice, Map<String, Served> frontends, Map<String, BackendSpec> backends) {
    static Part of(ConfigSliceSpec slice) {
      Catalog catalog = Catalog.of(List.of(slice));
      return new Part(
          slice,
          Map.copyOf(
              Maps.transformValues(
                  catalog.frontends(),
                  frontend ->
                      new Served(
                          slice.nodeGroup(),
                          frontend,
                          catalog,
                          Suppliers.memoize(() -> Weights.shares(frontend, catalog))))),
          catalog.backends());
    }
  }

  /** A backend in the form that one group has had since a revision. */
  record Use(String group, BackendSpec form, long sinceRevision) {}

  private Coverage(Plan plan) {
    this.plan = plan;
  }

  /** That of the next plan. A backend that it leaves as it was keeps its revision. */
  public Coverage next(Plan next) {
    var coverage = new Coverage(next);
    next.slices()
        .forEach(
            (name, slice) ->
                coverage.parts.put(
                    name,
                    Optional.ofNullable(parts.get(name))
                        .filter(last -> last.slice.equals(slice))
                        .orElseGet(() -> Part.of(slice))));
    var affected = new HashSet<String>();
    for (String name : Sets.union(parts.keySet(), coverage.parts.keySet())) {
      if (!Objects.equals(parts.get(name), coverage.parts.get(name))) {
        Stream.of(parts, coverage.parts)
            .flatMap(each -> Optional.ofNullable(each.get(name)).stream())
            .forEach(part -> affected.addAll(part.backends.keySet()));
      }
    }
    coverage.backends.putAll(backends);
    affected.forEach(coverage.backends::remove);
    for (Part part : coverage.parts.values()) {
      coverage.frontends.putAll(part.frontends);
      for (var backend : part.backends.entrySet()) {
        if (affected.contains(backend.getKey())) {
          coverage.add(backend.getKey(), use(backend.getKey(), backend.getValue(), part.slice));
        }
      }
    }
    return coverage;
  }

  private Use use(String backend, BackendSpec form, ConfigSliceSpec slice) {
    return uses(backend).stream()
        .filter(
            use ->
                use.group.equals(slice.nodeGroup())
                    && use.form.equals(form)
                    && use.sinceRevision <= slice.revision())
        .findFirst()
        .orElseGet(() -> new Use(slice.nodeGroup(), form, slice.revision()));
  }

  /** A group's first slice with the backend speaks for the group. */
  private void add(String backend, Use use) {
    List<Use> uses = backends.computeIfAbsent(backend, _ -> new ArrayList<>(1));
    if (uses.stream().noneMatch(other -> other.group.equals(use.group))) {
      uses.add(use);
    }
  }

  Optional<Served> frontend(String name) {
    return Optional.ofNullable(frontends.get(name));
  }

  List<Use> uses(String backend) {
    return backends.getOrDefault(backend, List.of());
  }
}
