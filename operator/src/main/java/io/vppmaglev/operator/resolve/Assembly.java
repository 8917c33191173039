package io.vppmaglev.operator.resolve;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.HealthCheckSpec;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Puts the forms that frontends ended up with together into one catalog for each group. */
final class Assembly {
  private Assembly() {}

  /**
   * Refuses bids, given oldest first, until the rest fit into VPP and into slices, and none moves
   * away from its nodes to a group without any.
   */
  static Map<String, Catalog> of(
      List<Bid> bids,
      Map<String, HealthCheckSpec> checks,
      Map<String, Group> groups,
      Published published) {
    while (true) {
      Claims.settle(bids);
      Map<String, Catalog> catalogs = catalogs(bids, checks);
      Collection<Group> staffed = Membership.joiners(groups, catalogs.keySet(), published).values();
      if (!refuseStranded(bids, staffed.stream().map(Group::name).collect(toSet()), published)
          && !refuseOversized(catalogs, bids)) {
        return catalogs;
      }
    }
  }

  private static Map<String, Catalog> catalogs(
      List<Bid> bids, Map<String, HealthCheckSpec> checks) {
    var catalogs = new TreeMap<String, Catalog>();
    // A last accepted form may want a backend at its old address. A group can give each backend
    // only one, so accepted frontends choose first.
    for (Bid bid : bids.stream().sorted(comparing(each -> !each.isAccepted())).toList()) {
      bid.choice()
          .ifPresent(
              draft -> {
                Catalog catalog =
                    catalogs.computeIfAbsent(
                        draft.placement().group(),
                        _ -> new Catalog(new TreeMap<>(), new HashMap<>(), checks));
                var outvoted = new HashSet<String>();
                draft
                    .servers()
                    .forEach(
                        (name, server) -> {
                          BackendSpec spec = server.toSpec();
                          if (!catalog.backends().computeIfAbsent(name, _ -> spec).equals(spec)) {
                            outvoted.add(name);
                          }
                        });
                catalog
                    .frontends()
                    .put(
                        bid.name(),
                        Draft.only(draft.placement().frontend(), name -> !outvoted.contains(name)));
              });
    }
    return catalogs;
  }

  private static boolean refuseStranded(List<Bid> bids, Set<String> staffed, Published published) {
    boolean refused = false;
    for (Bid bid : bids) {
      if (bid.isAccepted() && bid.held().isPresent()) {
        String from = bid.held().get().placement().group();
        String to = bid.choice().orElseThrow().placement().group();
        if (!to.equals(from)
            && !staffed.contains(to)
            && published.nodes().values().stream()
                .anyMatch(node -> node.nodeGroup().equals(from))) {
          bid.refuse(
              Verdict.accepted(
                  Reason.NO_NODES,
                  "NodeGroup "
                      + Text.quote(to)
                      + " selects no Node, or only those that another group retains"));
          refused = true;
        }
      }
    }
    return refused;
  }

  /** False if no frontend has anything left to give up. */
  private static boolean refuseOversized(Map<String, Catalog> catalogs, List<Bid> bids) {
    Map<String, Bid> byName = Maps.uniqueIndex(bids, Bid::name);
    var culprits = new LinkedHashMap<Bid, Verdict>();
    for (Catalog catalog : catalogs.values()) {
      for (Parcel parcel : Parcel.all(catalog)) {
        if (parcel.isOversized()) {
          Verdict verdict =
              Verdict.accepted(
                  Reason.TOO_LARGE,
                  "the frontends on "
                      + parcel.address()
                      + " need over 1 MiB with their backends and checks");
          parcel
              .frontends()
              .forEach(name -> culprits.put(requireNonNull(byName.get(name)), verdict));
        }
      }
    }
    List<Bid> growing = culprits.keySet().stream().filter(Bid::grows).toList();
    if (growing.isEmpty()) {
      // The growth is in backends and checks, which Slicing holds back.
      culprits.forEach(Bid::stopGrowing);
      return false;
    }
    growing.forEach(bid -> bid.stopGrowing(requireNonNull(culprits.get(bid))));
    return true;
  }
}
