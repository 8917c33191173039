package io.vppmaglev.agent.source.cluster;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.core.config.Backend;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus.Unprogrammed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The config that the agent was last given, and what it was made from.
 *
 * @param catalog its backends may have changed address and state since, but not family or check
 */
record Running(Assignment assignment, Catalog catalog, Config config) {
  private static final int LONGEST_MESSAGE = 200;

  /** Throws {@link IllegalArgumentException} if the assignment makes no valid config. */
  static Running of(Assignment assignment) {
    Catalog catalog = Catalog.of(assignment.slices().values());
    return new Running(assignment, catalog, catalog.toConfig(assignment.node()));
  }

  /**
   * What {@link #of} would make of the next assignment, from the changed slices alone. Empty unless
   * they change nothing but backends' states, and addresses within a family.
   */
  Optional<Running> amendedTo(Assignment next) {
    if (!next.node().equals(assignment.node())
        || !next.slices().keySet().equals(assignment.slices().keySet())) {
      return Optional.empty();
    }
    Map<String, ConfigSliceSpec> rewritten =
        Map.copyOf(
            Maps.filterEntries(
                next.slices(),
                slice -> !slice.getValue().equals(assignment.slices().get(slice.getKey()))));
    Catalog before =
        Catalog.of(Maps.filterKeys(assignment.slices(), rewritten::containsKey).values());
    Catalog after = Catalog.of(rewritten.values());
    long revision = assignment.revision();
    // Where slices disagree, these must be the ones that count.
    if (rewritten.values().stream()
            .anyMatch(slice -> slice.revision() <= revision || slice.content().outdated())
        || !after.backends().keySet().equals(before.backends().keySet())
        || !isKept(before.frontends(), after.frontends(), catalog.frontends())
        || !isKept(before.healthChecks(), after.healthChecks(), catalog.healthChecks())) {
      return Optional.empty();
    }
    var edits = new HashMap<String, Backend>();
    for (var each : after.backends().entrySet()) {
      Backend form = each.getValue().toConfig();
      Backend last = config.backends().get(each.getKey());
      if (last == null
          || last.address().family() != form.address().family()
          || !last.healthCheck().equals(form.healthCheck())) {
        return Optional.empty();
      }
      if (!form.equals(last)) {
        edits.put(each.getKey(), form);
      }
    }
    return edits.isEmpty()
        ? Optional.empty()
        : Optional.of(new Running(next, catalog, config.withBackends(edits)));
  }

  private static <T> boolean isKept(
      Map<String, T> before, Map<String, T> after, Map<String, T> inUse) {
    return after.equals(before) && inUse.entrySet().containsAll(after.entrySet());
  }

  boolean losesFrontendsTo(Assignment next) {
    return assignment.slices().entrySet().stream()
        .filter(slice -> !slice.getValue().equals(next.slices().get(slice.getKey())))
        .flatMap(slice -> slice.getValue().content().frontends().keySet().stream())
        .filter(config.frontends()::containsKey)
        .anyMatch(
            name ->
                next.slices().values().stream()
                    .noneMatch(slice -> slice.content().frontends().containsKey(name)));
  }

  NodeConfigStatus status(SyncReport report) {
    List<Unprogrammed> others =
        catalog.frontends().keySet().stream()
            .flatMap(name -> obstacle(name, report).stream())
            .sorted(comparing(each -> each.reason().equals(Unprogrammed.PENDING)))
            .toList();
    int total = catalog.frontends().size();
    return new NodeConfigStatus(
        assignment.generation(),
        assignment.node().nodeGroup(),
        assignment.revision(),
        total,
        total - others.size(),
        others.isEmpty() ? null : others.stream().limit(NodeConfigStatus.MOST_LISTED).toList());
  }

  private Optional<Unprogrammed> obstacle(String name, SyncReport report) {
    if (!config.frontends().containsKey(name)) {
      Family family = catalog.familyOf(requireNonNull(catalog.frontends().get(name))).orElseThrow();
      return because(
          name,
          Unprogrammed.NO_SOURCE_ADDRESS,
          "there is no " + family + " source address for GRE");
    }
    return switch (report
        .frontends()
        .getOrDefault(name, new SyncReport.Pending("not synced yet"))) {
      case SyncReport.Programmed() -> Optional.empty();
      case SyncReport.Pending(String reason) -> because(name, Unprogrammed.PENDING, reason);
      case SyncReport.Refused(String reason) -> because(name, Unprogrammed.REFUSED, reason);
    };
  }

  private static Optional<Unprogrammed> because(String name, String reason, String message) {
    return Optional.of(
        new Unprogrammed(name, reason, Text.shorten(Text.printable(message), LONGEST_MESSAGE)));
  }
}
