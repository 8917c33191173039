package io.vppmaglev.operator.resolve;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.HealthCheckSpec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Puts the forms that frontends ended up with together into one catalog for each group. */
final class Assembly {
  private Assembly() {}

  /** Refuses bids, given oldest first, until the rest fit into VPP and into slices. */
  static Map<String, Catalog> of(List<Bid> bids, Map<String, HealthCheckSpec> checks) {
    while (true) {
      Claims.settle(bids);
      Map<String, Catalog> catalogs = catalogs(bids, checks);
      if (!refuseOversized(catalogs, bids)) {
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

  private static boolean refuseOversized(Map<String, Catalog> catalogs, List<Bid> bids) {
    Map<String, Bid> byName = Maps.uniqueIndex(bids, Bid::name);
    boolean refused = false;
    for (Catalog catalog : catalogs.values()) {
      for (Parcel parcel : Parcel.all(catalog)) {
        if (parcel.bytes() > Parcel.MOST_BYTES) {
          Verdict verdict =
              Verdict.accepted(
                  Reason.TOO_LARGE,
                  "the frontends on "
                      + parcel.address()
                      + " need over 1 MiB with their backends and checks");
          for (String name : parcel.frontends()) {
            refused |= requireNonNull(byName.get(name)).stopGrowing(verdict);
          }
        }
      }
    }
    return refused;
  }
}
