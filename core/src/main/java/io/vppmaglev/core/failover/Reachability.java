package io.vppmaglev.core.failover;

import java.util.Optional;

/** Whether VPP can send packets to a backend's address. */
public enum Reachability {
  ROUTED(""),
  NO_ROUTE("VPP has no route to it"),
  /** VPP would receive its own GRE, and drop it. */
  VPP_ADDRESS("its address is VPP's own"),
  /** VPP would wrap each packet again and again, and can crash on that. */
  VIP_ADDRESS("its address is a VIP's, or is routed through one");

  private final String problem;

  Reachability(String problem) {
    this.problem = problem;
  }

  /** What to say of such a backend; empty if nothing is wrong. */
  public Optional<String> problem() {
    return this == ROUTED ? Optional.empty() : Optional.of(problem);
  }

  /** Whether the address may never be a server, not even for want of another. */
  public boolean loopsBack() {
    return this == VPP_ADDRESS || this == VIP_ADDRESS;
  }
}
