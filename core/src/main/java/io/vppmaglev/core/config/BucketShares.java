package io.vppmaglev.core.config;

import io.vppmaglev.core.net.IpAddress;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How VPP shares a table out. Each server has as many turns as its weight; turns go by number, then
 * by address, and take one bucket each, round after round. The last, partial round favours light
 * servers, so a small table bends the weights.
 */
public final class BucketShares {
  private static final double TOLERANCE = 0.2;

  private final NavigableMap<IpAddress, Weight> weights;
  private final Buckets buckets;
  private final int totalWeight;
  private final Map<IpAddress, Integer> counts = new HashMap<>();

  public BucketShares(Map<IpAddress, Weight> weights, Buckets buckets) {
    this.weights = new TreeMap<>(weights);
    this.weights.values().removeIf(weight -> !weight.isPositive());
    this.buckets = buckets;
    totalWeight = weights.values().stream().mapToInt(Weight::value).sum();
    if (totalWeight > 0) {
      shareOut();
    }
  }

  private void shareOut() {
    weights.forEach(
        (server, weight) -> counts.put(server, buckets.count() / totalWeight * weight.value()));
    int left = buckets.count() % totalWeight;
    for (int turn = 0; left > 0; turn++) {
      for (var server : weights.entrySet()) {
        if (left > 0 && server.getValue().value() > turn) {
          counts.merge(server.getKey(), 1, Integer::sum);
          left--;
        }
      }
    }
  }

  /** The number of buckets that a server gets. */
  public int of(IpAddress server) {
    return counts.getOrDefault(server, 0);
  }

  /** If a server's share is over 20% off its weight: the worst such, and what would be better. */
  public Optional<String> complaint() {
    return worst()
        .map(
            server ->
                String.format(
                    Locale.ROOT,
                    "%s gets %.3g%% of %d buckets where its weight asks for %.3g%%: %s",
                    server,
                    100.0 * of(server) / buckets.count(),
                    buckets.count(),
                    100 * wanted(server),
                    remedy()));
  }

  private Optional<IpAddress> worst() {
    return weights.keySet().stream()
        .max(Comparator.comparingDouble(this::error))
        .filter(server -> error(server) > TOLERANCE);
  }

  private double wanted(IpAddress server) {
    return (double) weights.getOrDefault(server, Weight.ZERO).value() / totalWeight;
  }

  private double error(IpAddress server) {
    return Math.abs(of(server) / (wanted(server) * buckets.count()) - 1);
  }

  private String remedy() {
    for (int size = buckets.count() * 2; size <= Buckets.MAX.count(); size *= 2) {
      if (new BucketShares(weights, new Buckets(size)).worst().isEmpty()) {
        return "set buckets to " + size + " or more";
      }
    }
    return "no table is large enough, so use smaller weights or fewer backends";
  }
}
