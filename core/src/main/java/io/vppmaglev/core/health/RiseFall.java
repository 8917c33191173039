package io.vppmaglev.core.health;

import io.vppmaglev.core.config.Thresholds;
import io.vppmaglev.core.config.Timing;
import java.time.Duration;

/**
 * HAProxy's health counter. Only consecutive results count: a result that agrees with the state
 * sends the counter back to that state's end of the range, 0 or {@code rise + fall - 1}.
 *
 * @param state unknown, up or down
 */
public record RiseFall(Thresholds thresholds, BackendState state, int counter) {
  /** A counter that its first result decides. */
  public static RiseFall start(Thresholds thresholds) {
    return new RiseFall(thresholds, BackendState.UNKNOWN, thresholds.rise() - 1);
  }

  /** The counter after one more probe. */
  public RiseFall after(boolean passed) {
    if (passed) {
      return counter + 1 >= thresholds.rise()
          ? new RiseFall(thresholds, BackendState.UP, max())
          : new RiseFall(thresholds, BackendState.DOWN, counter + 1);
    }
    return counter > thresholds.rise()
        ? new RiseFall(thresholds, BackendState.UP, counter - 1)
        : new RiseFall(thresholds, BackendState.DOWN, 0);
  }

  /** The time from the start of the last probe to the start of the next, before jitter. */
  public Duration interval(Timing timing) {
    if (state == BackendState.UP && counter == max()) {
      return timing.interval();
    }
    return state == BackendState.DOWN && counter == 0
        ? timing.downInterval()
        : timing.fastInterval();
  }

  private int max() {
    return thresholds.rise() + thresholds.fall() - 1;
  }
}
