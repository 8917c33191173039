package io.vppmaglev.operator.resolve;

import com.google.common.collect.Maps;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A form that a frontend could be served in, with the backends that it needs. */
record Draft(Placement placement, Map<String, Backends.Server> servers) {
  /** Whether some backend would get traffic if it were up and enabled. */
  boolean hasWeight() {
    return placement.frontend().pools().stream()
        .flatMap(pool -> pool.weights().values().stream())
        .anyMatch(weight -> weight > 0);
  }

  /** The frontend with only the backends that pass. */
  static ServedFrontend only(ServedFrontend frontend, Predicate<String> backends) {
    return frontend.withPools(
        frontend.pools().stream()
            .map(
                pool ->
                    pool.withWeights(
                        new TreeMap<>(Maps.filterKeys(pool.weights(), backends::test))))
            .toList());
  }
}
