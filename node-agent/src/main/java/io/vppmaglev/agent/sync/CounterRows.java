package io.vppmaglev.agent.sync;

import static java.util.stream.Collectors.toSet;

import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.VipKey;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Where in the stats segment each VIP, and the route to each VIP's address, is counted. */
public record CounterRows(Map<VipKey, Integer> vips, Map<InetAddress, Integer> routes) {
  static final CounterRows NONE = new CounterRows(Map.of(), Map.of());

  /**
   * The rows of the given VIPs. A route is looked up only where a VIP is new, as each stops VPP.
   */
  CounterRows updatedTo(Map<VipKey, Integer> present, Dataplane vpp) throws IOException {
    if (present.equals(vips)) {
      return this;
    }
    Set<InetAddress> renewed =
        present.keySet().stream()
            .filter(key -> !Objects.equals(vips.get(key), present.get(key)))
            .map(VipKey::address)
            .collect(toSet());
    var next = new HashMap<>(routes);
    next.keySet().retainAll(present.keySet().stream().map(VipKey::address).collect(toSet()));
    next.keySet().removeAll(renewed);
    next.putAll(vpp.routeIndexes(renewed));
    return new CounterRows(Map.copyOf(present), Map.copyOf(next));
  }
}
