package io.vppmaglev.agent.health;

import com.google.common.collect.ImmutableMultiset;
import io.vppmaglev.agent.probe.ProbeTally;
import io.vppmaglev.core.config.Backend;
import io.vppmaglev.core.health.BackendState;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * One backend at one moment.
 *
 * @param state what is shown
 * @param verdict what weights go by: the state, except that a backend whose check was changed keeps
 *     its last verdict until the new check's first result
 * @param probedSince when its present probing began, on the monotonic clock
 * @param flushes by the state that gave the cause, down or disabled
 * @param history oldest first, never empty
 */
public record BackendStatus(
    String name,
    Backend backend,
    BackendState state,
    BackendState verdict,
    int counter,
    long probedSince,
    boolean overridden,
    Map<BackendState, FlushCause> flushes,
    List<Transition> history,
    ImmutableMultiset<Transition.Edge> transitions,
    ProbeTally probes) {
  /** When it entered its present state. */
  public Instant since() {
    return history.getLast().at();
  }
}
