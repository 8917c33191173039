package io.vppmaglev.agent.health;

import com.google.common.collect.ImmutableMultiset;
import io.vppmaglev.agent.probe.ProbeProgress;
import io.vppmaglev.agent.probe.ProbeTally;
import io.vppmaglev.core.config.Backend;
import io.vppmaglev.core.failover.BackendHealth;
import io.vppmaglev.core.failover.Outage;
import io.vppmaglev.core.health.BackendState;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One backend at one moment.
 *
 * @param state what is shown
 * @param verdict what weights go by: the state, except that a backend whose check was changed keeps
 *     its last verdict until the new check's first result
 * @param probedSince when its present probing began, on the monotonic clock
 * @param verdictSince when it got that verdict, likewise
 * @param progress of its present probing; empty if it is static, paused or disabled
 * @param outage empty unless it has been up, and has failed since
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
    long verdictSince,
    Optional<ProbeProgress> progress,
    Optional<Outage> outage,
    BackendHealth.Contact contact,
    boolean overridden,
    Map<BackendState, FlushCause> flushes,
    List<Transition> history,
    ImmutableMultiset<Transition.Edge> transitions,
    ProbeTally probes) {
  /** When it entered its present state. */
  public Instant since() {
    return history.getLast().at();
  }

  /** Why its latest probe could not leave this host. */
  public Optional<String> notSent() {
    return progress.flatMap(ProbeProgress::notSent);
  }

  /** Whether probes of it are being sent. */
  public boolean isProbed() {
    return progress.isPresent() && notSent().isEmpty();
  }
}
