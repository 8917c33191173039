package io.vppmaglev.agent.warmup;

/** How far the warmup has come. It only moves forward. */
public enum Phase {
  /** Nothing is written: there is no config yet, or {@code startup-min-delay} has not passed. */
  HANDS_OFF,
  /** A VIP is written once each of its backends has a verdict. None is removed. */
  RELEASING,
  /** Every VIP was released, or {@code startup-max-delay} has passed. */
  DONE
}
