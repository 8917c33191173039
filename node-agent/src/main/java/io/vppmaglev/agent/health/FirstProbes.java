package io.vppmaglev.agent.health;

import static com.google.common.collect.Comparators.max;
import static com.google.common.collect.Comparators.min;

import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.core.config.Timing;
import java.time.Duration;

/** Spaces out the first probes of the backends that one config brings. */
final class FirstProbes {
  private static final Duration GAP = Duration.ofNanos(500_000);

  private final LbSettings lb;
  private final int backends;
  private final boolean startup;
  private int started;

  FirstProbes(Config config, boolean startup) {
    lb = config.lb();
    backends = config.backends().size();
    this.startup = startup;
  }

  /**
   * The delay for the next backend. At start-up, probes spread over the hands-off phase. Later they
   * go at once, half a millisecond apart. Either way a result can come before the agent stops
   * waiting.
   */
  Duration next(Timing timing) {
    Duration room = lb.startupMaxDelay().minus(timing.timeout());
    Duration paced = GAP.multipliedBy(backends);
    Duration window = startup ? max(paced, min(lb.startupMinDelay(), room)) : paced;
    window = min(window, min(timing.interval(), room.isPositive() ? room : paced));
    return window.dividedBy(backends).multipliedBy(started++);
  }
}
