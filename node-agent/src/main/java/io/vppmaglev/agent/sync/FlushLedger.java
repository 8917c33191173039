package io.vppmaglev.agent.sync;

import io.vppmaglev.agent.health.FlushCause;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.VipKey;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Remembers which flush causes are dealt with, so that each flushes once. It outlives reconnects.
 */
final class FlushLedger {
  private final Map<VipKey, Map<IpAddress, Long>> settled = new HashMap<>();

  /** Whether the server has flows that a cause not yet dealt with wants gone. */
  boolean isDue(HeldVip vip, IpAddress address, DesiredServer desired) {
    if (desired.flushes().isEmpty() || !vip.servers().containsKey(address)) {
      return false;
    }
    long done = settled.getOrDefault(vip.key(), Map.of()).getOrDefault(address, 0L);
    for (FlushCause cause : desired.flushes()) {
      if (cause.id() > done && (vip.server(address).mayHaveFlows() || !cause.inherited())) {
        return true;
      }
    }
    return false;
  }

  /** Marks the present causes of a VIP's servers as dealt with, except for those left open. */
  void settle(DesiredVip vip, Set<IpAddress> leftOpen) {
    Map<IpAddress, Long> own = settled.computeIfAbsent(vip.key(), _ -> new HashMap<>());
    own.keySet().retainAll(vip.servers().keySet());
    vip.servers()
        .forEach(
            (address, server) -> {
              if (!leftOpen.contains(address)) {
                server.flushes().forEach(cause -> own.merge(address, cause.id(), Math::max));
              }
            });
  }

  void retain(Set<VipKey> configured) {
    settled.keySet().retainAll(configured);
  }
}
