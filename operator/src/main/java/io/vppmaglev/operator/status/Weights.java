package io.vppmaglev.operator.status;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import io.vppmaglev.core.config.BucketShares;
import io.vppmaglev.core.config.Buckets;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import io.vppmaglev.crds.v1alpha1.ServedFrontend.ServedPool;
import io.vppmaglev.operator.resolve.Reason;
import io.vppmaglev.operator.resolve.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Whether each pool, with all its enabled backends up, gets the shares that its weights ask for.
 */
final class Weights {
  private Weights() {}

  /** One pool: whether its weights differ, and whether the table is too small for them. */
  record Shares(String pool, boolean uneven, Optional<String> complaint) {}

  static List<Shares> shares(ServedFrontend frontend, Catalog catalog) {
    return frontend.pools().stream()
        .map(
            pool -> {
              Map<IpAddress, Weight> weights = enabled(pool, catalog);
              return new Shares(
                  pool.name(),
                  Set.copyOf(weights.values()).size() > 1,
                  new BucketShares(weights, new Buckets(frontend.buckets())).complaint());
            })
        .toList();
  }

  static Verdict verdict(Coverage.Served served, List<Witness> nodes) {
    List<Witness> unweighted =
        nodes.stream()
            .filter(node -> node.agent().map(AgentReport::vppWeighted).equals(Optional.of(false)))
            .toList();
    for (Shares pool : served.shares().get()) {
      String place = "in pool " + Text.quote(pool.pool) + ", ";
      if (!unweighted.isEmpty() && pool.uneven) {
        return verdict(
            Reason.VPP_HAS_NO_WEIGHTS,
            place
                + "all weights above 0 count as equal on "
                + Poll.some(unweighted.stream().map(node -> node.name).toList())
                + ": VPP "
                + Text.printable(
                    unweighted.getFirst().agent().map(AgentReport::vppVersion).orElse("there"))
                + " has no weights");
      }
      if (pool.complaint.isPresent()) {
        return verdict(Reason.TABLE_TOO_SMALL, place + pool.complaint.get());
      }
    }
    return verdict(Reason.WEIGHTS_HONOURED, "every share is within 20% of its weight");
  }

  private static Map<IpAddress, Weight> enabled(ServedPool pool, Catalog catalog) {
    var weights = new HashMap<IpAddress, Weight>();
    pool.weights()
        .forEach(
            (name, weight) -> {
              BackendSpec backend = requireNonNull(catalog.backends().get(name));
              if (weight > 0 && backend.state() == null) {
                weights.merge(
                    IpAddress.parse(backend.address()), new Weight(weight), Comparators::max);
              }
            });
    return weights;
  }

  static Verdict verdict(Reason reason, String message) {
    return new Verdict(Verdict.Type.WEIGHTS_HONOURED, reason, message);
  }
}
