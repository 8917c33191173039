package io.vppmaglev.core.config;

import com.google.common.collect.Comparators;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** Finds what is valid in a config, but unlikely to do what its author meant. */
public final class Advice {
  private Advice() {}

  public static List<Problem> on(Config config) {
    var advice = new ArrayList<Problem>();
    config
        .frontends()
        .forEach(
            (name, frontend) -> {
              Listener listener = frontend.listener();
              if (listener.protocol().isPresent() && listener.port().isEmpty()) {
                advice.add(
                    new Problem(
                        List.of("frontends", name, "protocol"),
                        "without a port, VPP matches every protocol on " + listener.address()));
              }
              for (Pool pool : frontend.pools()) {
                bentWeights(config, pool, frontend.buckets())
                    .ifPresent(
                        message ->
                            advice.add(
                                new Problem(List.of("frontends", name, "buckets"), message)));
              }
            });
    advice.addAll(backendsAtVips(config));
    return advice;
  }

  /** VPP would hand such a backend's packets back to the load balancer, and can crash on that. */
  private static List<Problem> backendsAtVips(Config config) {
    var owners = new HashMap<IpAddress, String>();
    config
        .frontends()
        .forEach((name, frontend) -> owners.putIfAbsent(frontend.listener().address(), name));
    var problems = new ArrayList<Problem>();
    config
        .backends()
        .forEach(
            (name, backend) -> {
              String owner = owners.get(backend.address());
              if (owner != null) {
                problems.add(
                    new Problem(
                        List.of("backends", name, "address"),
                        backend.address()
                            + " is the address of frontend "
                            + Text.quote(owner)
                            + ", so this backend is left out of VPP"));
              }
            });
    return problems;
  }

  private static Optional<String> bentWeights(Config config, Pool pool, Buckets buckets) {
    var weights = new TreeMap<IpAddress, Weight>();
    pool.backends()
        .forEach(
            (name, weight) -> {
              if (config.backend(name).state() == AdminState.ENABLED) {
                weights.merge(config.backend(name).address(), weight, Comparators::max);
              }
            });
    return new BucketShares(weights, buckets)
        .complaint()
        .map(complaint -> "in pool " + Text.quote(pool.name()) + ", " + complaint);
  }
}
