package io.vppmaglev.vpp;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * VPP's counters at one time, summed over its threads. Indexes that VPP does not have are left out.
 * VPP sets a counter to 0 when it gives its index to a new VIP or route.
 *
 * @param bootTime in whole seconds; empty in VPP's first moments
 * @param vips by {@link Vip#index}
 * @param routes by the index from {@link Dataplane#routeIndexes}
 */
public record StatsReading(
    Optional<Instant> bootTime, Map<Integer, VipPackets> vips, Map<Integer, RouteTraffic> routes) {
  public StatsReading {
    vips = Map.copyOf(vips);
    routes = Map.copyOf(routes);
  }
}
