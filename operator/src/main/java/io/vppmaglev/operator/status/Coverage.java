package io.vppmaglev.operator.status;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import io.vppmaglev.operator.resolve.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where a plan serves each frontend and backend, and from which revision on an agent's report is
 * about it. Reports list only exceptions, so an earlier one would pass a new backend off as up.
 */
public final class Coverage {
  public static final Coverage NONE = new Coverage(Plan.NONE);

  final Plan plan;
  private final Map<String, Part> parts = new HashMap<>();
  private final Map<String, Served> frontends = new HashMap<>();
  private final Map<String, List<Use>> backends = new HashMap<>();

  /** A frontend in the form that its group serves, and what becomes of each pool's weights. */
  record Served(String group, ServedFrontend frontend, Supplier<List<Weights.Shares>> shares) {}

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
    for (var each : next.slices().entrySet()) {
      ConfigSliceSpec slice = each.getValue();
      String group = slice.nodeGroup();
      Part part =
          Optional.ofNullable(parts.get(each.getKey()))
              .filter(last -> last.slice.equals(slice))
              .orElseGet(() -> Part.of(slice));
      coverage.parts.put(each.getKey(), part);
      coverage.frontends.putAll(part.frontends);
      part.backends.forEach(
          (name, form) -> {
            List<Use> uses = coverage.backends.computeIfAbsent(name, _ -> new ArrayList<>(1));
            if (uses.stream().noneMatch(use -> use.group.equals(group))) {
              uses.add(
                  uses(name).stream()
                      .filter(
                          use ->
                              use.group.equals(group)
                                  && use.form.equals(form)
                                  && use.sinceRevision <= slice.revision())
                      .findFirst()
                      .orElseGet(() -> new Use(group, form, slice.revision())));
            }
          });
    }
    return coverage;
  }

  Optional<Served> frontend(String name) {
    return Optional.ofNullable(frontends.get(name));
  }

  List<Use> uses(String backend) {
    return backends.getOrDefault(backend, List.of());
  }
}
