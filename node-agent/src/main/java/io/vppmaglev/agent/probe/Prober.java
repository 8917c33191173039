package io.vppmaglev.agent.probe;

import java.time.Duration;

/** Runs probes. */
public interface Prober {
  /** Probes the target again and again, first after the delay, until it is stopped. */
  Probing start(
      String backend, ProbeTarget target, Duration delay, ProbeTally tally, Listener listener);

  /** Hears of each probe that brought news, on an event loop. Steady health is silent. */
  @FunctionalInterface
  interface Listener {
    void progressed(ProbeProgress progress);
  }

  /** The probing of one backend. */
  @FunctionalInterface
  interface Probing {
    /** Abandons the probe in flight. One last result may still reach the listener. */
    void stop();
  }
}
