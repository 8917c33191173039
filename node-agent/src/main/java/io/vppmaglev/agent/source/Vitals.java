package io.vppmaglev.agent.source;

import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.route.RouteStatus;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.vpp.VppInfo;
import java.util.Optional;

/**
 * How the agent is doing at one moment. Cheap to compare, since a snapshot equals only itself.
 *
 * @param vpp the VPP that it is connected to
 */
public record Vitals(
    Snapshot health,
    Phase phase,
    Optional<VppInfo> vpp,
    RouteStatus routes,
    VppCondition condition) {
  /** The vitals of an agent without routes. */
  public Vitals(Snapshot health, Phase phase, Optional<VppInfo> vpp) {
    this(health, phase, vpp, RouteStatus.NONE, VppCondition.NONE);
  }
}
