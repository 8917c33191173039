package io.vppmaglev.core.config;

import java.time.Duration;

/**
 * The pace of a health check. Intervals run from the start of one probe to the start of the next.
 *
 * @param interval while fully up
 * @param fastInterval while unknown, or on the way up or down
 * @param downInterval while fully down
 */
public record Timing(
    Duration interval, Duration fastInterval, Duration downInterval, Duration timeout) {
  public Timing {
    Require.positive("interval", interval);
    Require.positive("fast-interval", fastInterval);
    Require.positive("down-interval", downInterval);
    Require.positive("timeout", timeout);
  }
}
