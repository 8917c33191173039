package io.vppmaglev.lab.vpp;

import java.util.Set;

/** The two dialects of the lb plugin. */
public enum VppKind {
  /** After release 26.06. */
  WEIGHTED,
  /** Up to release 26.06. */
  UNWEIGHTED;

  /** The kind of the VPP that has these messages, by name and CRC. */
  static VppKind of(Set<String> messages) {
    return messages.stream().anyMatch(name -> name.startsWith("lb_as_set_weight_"))
        ? WEIGHTED
        : UNWEIGHTED;
  }

  SimulatedDialect dialect() {
    return this == WEIGHTED ? new WeightedPlugin() : new UnweightedPlugin();
  }
}
