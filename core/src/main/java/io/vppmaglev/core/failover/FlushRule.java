package io.vppmaglev.core.failover;

import com.google.common.collect.Comparators;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Protocol;
import io.vppmaglev.core.health.BackendState;
import java.time.Duration;
import java.util.Optional;

/** Whether a backend's established flows are torn down, or left to drain. */
public final class FlushRule {
  private static final Duration LONGEST_DEFAULT_DRAIN = Duration.ofSeconds(40);

  private FlushRule() {}

  /** Whether entering the state flushes the backend's flows in that frontend. */
  public static boolean flushes(BackendState state, Frontend frontend) {
    return switch (state) {
      case DISABLED -> true;
      case DOWN -> frontend.flushOnDown();
      case UP, UNKNOWN, PAUSED, REMOVED -> false;
    };
  }

  /**
   * How long a server that gets no new flows keeps the ones it has; empty for as long as they last.
   * UDP and sticky flows never end while their client sends, so they get a limit unasked.
   *
   * @param removed whether the server has left the frontend
   */
  public static Optional<Duration> drainTimeout(
      Frontend frontend, boolean removed, Duration flowTimeout) {
    boolean endless =
        frontend.srcIpSticky() || frontend.listener().protocol().equals(Optional.of(Protocol.UDP));
    return frontend
        .options()
        .drainTimeout()
        .or(() -> removed && endless ? Optional.of(defaultDrain(flowTimeout)) : Optional.empty());
  }

  /** The limit for flows that would never end: the shorter of the flow timeout and 40 s. */
  public static Duration defaultDrain(Duration flowTimeout) {
    return Comparators.min(flowTimeout, LONGEST_DEFAULT_DRAIN);
  }
}
