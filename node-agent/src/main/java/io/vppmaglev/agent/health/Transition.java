package io.vppmaglev.agent.health;

import io.vppmaglev.core.health.BackendState;
import java.time.Instant;

/**
 * A backend's change of state.
 *
 * @param code a probe's code, {@code start}, {@code static} or {@code removed}; empty for an
 *     operator's action
 */
public record Transition(
    BackendState from, BackendState to, Instant at, String code, String detail) {
  /** What transitions are counted by. */
  public record Edge(BackendState from, BackendState to) {}
}
