package io.vppmaglev.agent.health;

import io.vppmaglev.core.failover.FrontendState;
import java.time.Instant;
import java.util.Optional;

/** Something that a watcher would want to hear. */
public sealed interface HealthEvent {
  /** Sent once for each frontend that uses the backend, or once with no frontend. */
  record BackendChanged(String backend, Optional<String> frontend, Transition transition)
      implements HealthEvent {}

  record FrontendChanged(String frontend, FrontendState from, FrontendState to, Instant at)
      implements HealthEvent {}
}
