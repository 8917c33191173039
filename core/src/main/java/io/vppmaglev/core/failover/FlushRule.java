package io.vppmaglev.core.failover;

import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.health.BackendState;

/** Whether a backend's established flows are torn down, or left to drain. */
public final class FlushRule {
  private FlushRule() {}

  /** Whether entering the state flushes the backend's flows in that frontend. */
  public static boolean flushes(BackendState state, Frontend frontend) {
    return switch (state) {
      case DISABLED -> true;
      case DOWN -> frontend.flushOnDown();
      case UP, UNKNOWN, PAUSED, REMOVED -> false;
    };
  }
}
