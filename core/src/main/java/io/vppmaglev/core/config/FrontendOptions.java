package io.vppmaglev.core.config;

import java.time.Duration;
import java.util.Optional;

/**
 * What a frontend does when its backends fail or leave.
 *
 * @param drainTimeout how long a server keeps its flows once it gets no new ones
 */
public record FrontendOptions(FailOpen failOpen, Optional<Duration> drainTimeout) {
  public static final FrontendOptions DEFAULT = new FrontendOptions(FailOpen.OFF, Optional.empty());

  public FrontendOptions {
    drainTimeout.ifPresent(timeout -> Require.notNegative("drain-timeout", timeout));
  }

  /** The options as people write them, where {@code fail-open} is a switch. */
  public static FrontendOptions of(boolean failOpen, Optional<Duration> drainTimeout) {
    return new FrontendOptions(failOpen ? FailOpen.LAST_SERVING : FailOpen.OFF, drainTimeout);
  }
}
