package io.vppmaglev.agent.health;

import io.vppmaglev.core.failover.Reachability;
import io.vppmaglev.core.net.IpAddress;
import java.util.Map;
import java.util.Set;

/**
 * What only VPP can tell about backends.
 *
 * @param unreachable the addresses that it cannot send to
 * @param serving by frontend, the addresses that it was found giving new flows. Kept only where a
 *     backend without a verdict or a frontend that fails open needs to know
 */
public record VppFacts(
    Map<IpAddress, Reachability> unreachable, Map<String, Set<IpAddress>> serving) {
  public static final VppFacts NONE = new VppFacts(Map.of(), Map.of());

  public VppFacts {
    unreachable = Map.copyOf(unreachable);
    serving = Map.copyOf(serving);
  }

  public Set<IpAddress> servingIn(String frontend) {
    return serving.getOrDefault(frontend, Set.of());
  }
}
