package io.vppmaglev.agent.metrics;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.core.failover.Reachability;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.text.Text;
import java.util.EnumSet;
import java.util.Set;

/** The families about the states of backends. */
final class BackendMetrics {
  private static final Set<BackendState> STATES =
      EnumSet.complementOf(EnumSet.of(BackendState.REMOVED));

  private BackendMetrics() {}

  static void write(Snapshot snapshot, Families out) {
    var state = out.gauge("maglev_backend_state", "1 for the state that a backend is in, else 0.");
    Multiset<BackendState> census = EnumMultiset.create(BackendState.class);
    for (BackendStatus status : snapshot.backends()) {
      String name = status.name();
      String address = status.backend().address().toString();
      for (BackendState each : STATES) {
        state.add(
            each == status.state(),
            "backend",
            name,
            "address",
            address,
            "healthcheck",
            status.backend().healthCheck().orElse(""),
            "state",
            Text.label(each));
      }
      census.add(status.state());
    }
    var health = out.gauge("maglev_backend_health", "A backend's rise and fall counter.");
    snapshot.backends().forEach(status -> health.add(status.counter(), "backend", status.name()));
    var enabled = out.gauge("maglev_backend_enabled", "0 if a backend is disabled, else 1.");
    snapshot
        .backends()
        .forEach(
            status ->
                enabled.add(status.state() != BackendState.DISABLED, "backend", status.name()));
    var transitions = out.counter("maglev_backend_transitions", "A backend's changes of state.");
    snapshot.backends().forEach(status -> writeTransitions(status, transitions));
    var backends = out.gauge("maglev_backends", "How many backends are in each state.");
    STATES.forEach(each -> backends.add(census.count(each), "state", Text.label(each)));
    writeProblems(snapshot, out);
  }

  /** Only the backends that have one get a series. */
  private static void writeProblems(Snapshot snapshot, Families out) {
    var unreachable =
        out.gauge("maglev_backend_unreachable", "1 for a backend that VPP cannot send to.");
    for (BackendStatus status : snapshot.backends()) {
      Reachability reachability = snapshot.reachability(status.backend().address());
      if (reachability != Reachability.ROUTED) {
        unreachable.add(1, "backend", status.name(), "reason", Text.label(reachability));
      }
    }
    var unprobed =
        out.gauge(
            "maglev_backends_unprobed",
            "How many backends' probes cannot leave this host, by cause.");
    ImmutableMultiset.copyOf(
            snapshot.backends().stream().flatMap(status -> status.notSent().stream()).toList())
        .forEachEntry((cause, count) -> unprobed.add(count, "cause", cause));
  }

  private static void writeTransitions(BackendStatus status, Families.Family family) {
    status
        .transitions()
        .forEachEntry(
            (edge, count) ->
                family.add(
                    count,
                    "backend",
                    status.name(),
                    "from",
                    Text.label(edge.from()),
                    "to",
                    Text.label(edge.to())));
    // Prometheus sees no increase in a series that starts at 1, and would miss the first failure.
    if (status.transitions().elementSet().stream()
        .noneMatch(edge -> edge.from() == BackendState.UP && edge.to() == BackendState.DOWN)) {
      family.add(0, "backend", status.name(), "from", "up", "to", "down");
    }
  }
}
