package io.vppmaglev.agent.sync;

import com.google.common.collect.Sets;
import io.vppmaglev.agent.source.VppWarning;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Dataplane;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Pins one VPP's route to each server that is in so many VIPs that VPP could lose count. */
final class RoutePins {
  private static final int MOST_COUNTED = 255;

  private final Set<IpAddress> tried = new HashSet<>();
  private final Set<IpAddress> unpinned = new TreeSet<>();

  void sync(Dataplane vpp, ServerCensus servers) throws IOException {
    Set<IpAddress> fresh = Set.copyOf(Sets.difference(servers.crowded(), tried));
    if (!fresh.isEmpty() && !vpp.pinRoutes(fresh.stream().map(IpAddress::inet).toList())) {
      unpinned.addAll(fresh);
    }
    tried.addAll(fresh);
  }

  Optional<VppWarning> warning(ServerCensus servers) {
    return unpinned.stream()
        .filter(address -> servers.entries(address) > MOST_COUNTED)
        .findFirst()
        .map(
            address ->
                new VppWarning(
                    VppWarning.Kind.ROUTES_NOT_PINNED,
                    address
                        + " is in more than "
                        + MOST_COUNTED
                        + " VIPs, and this VPP cannot pin its route: once one of them is deleted,"
                        + " the others may keep their next hop until VPP restarts"));
  }
}
