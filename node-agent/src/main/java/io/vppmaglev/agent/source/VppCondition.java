package io.vppmaglev.agent.source;

import io.vppmaglev.core.net.IpAddress;
import java.util.List;
import java.util.Set;

/**
 * What the agent has found out about its VPP, beyond the frontends.
 *
 * @param addresses those of VPP's interfaces, as last seen with any; empty until then
 */
public record VppCondition(List<VppWarning> warnings, Set<IpAddress> addresses) {
  public static final VppCondition NONE = new VppCondition(List.of(), Set.of());
}
