package io.vppmaglev.core.failover;

/**
 * How a backend that was up came to fail. Both times are nanoseconds on one monotonic clock.
 *
 * @param lastPass when it was last known to be healthy
 */
public record Outage(long lastPass, long firstFailure) {}
