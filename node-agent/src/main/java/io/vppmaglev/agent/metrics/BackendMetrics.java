package io.vppmaglev.agent.metrics;

import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.probe.ProbeCode;
import io.vppmaglev.agent.probe.ProbeTally;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.text.Text;
import java.util.EnumSet;
import java.util.Set;

/** The families with series for each backend. */
final class BackendMetrics {
  private static final Set<BackendState> STATES =
      EnumSet.complementOf(EnumSet.of(BackendState.REMOVED));
  private static final double[] BOUNDS =
      ProbeTally.BOUNDS.stream().mapToDouble(Double::doubleValue).toArray();

  private BackendMetrics() {}

  static void write(Snapshot snapshot, Families out) {
    var state = out.gauge("maglev_backend_state", "1 for the state that a backend is in, else 0.");
    var health = out.gauge("maglev_backend_health", "A backend's rise and fall counter.");
    var enabled = out.gauge("maglev_backend_enabled", "0 if a backend is disabled, else 1.");
    var transitions = out.counter("maglev_backend_transitions", "A backend's changes of state.");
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
      health.add(status.counter(), "backend", name);
      enabled.add(status.state() != BackendState.DISABLED, "backend", name);
      status
          .transitions()
          .forEachEntry(
              (edge, count) ->
                  transitions.add(
                      count,
                      "backend",
                      name,
                      "from",
                      Text.label(edge.from()),
                      "to",
                      Text.label(edge.to())));
    }
    writeProbes(snapshot, out);
  }

  private static void writeProbes(Snapshot snapshot, Families out) {
    var probes = out.counter("maglev_probe", "Probes that gave a verdict.");
    var durations =
        HistogramSnapshot.builder()
            .name("maglev_probe_duration_seconds")
            .help("Time from the start of a probe to its verdict.");
    for (BackendStatus status : snapshot.backends()) {
      snapshot
          .config()
          .checkOf(status.backend())
          .ifPresent(
              check -> {
                String type = check.probe().type();
                ProbeTally tally = status.probes();
                for (ProbeCode code : ProbeCode.values()) {
                  if (tally.count(code) > 0) {
                    probes.add(
                        (double) tally.count(code),
                        "backend",
                        status.name(),
                        "type",
                        type,
                        "result",
                        code.passed() ? "success" : "failure",
                        "code",
                        code.name());
                  }
                }
                durations.dataPoint(
                    HistogramDataPointSnapshot.builder()
                        .labels(Labels.of("backend", status.name(), "type", type))
                        .classicHistogramBuckets(
                            ClassicHistogramBuckets.of(BOUNDS, tally.histogram()))
                        .sum(tally.totalSeconds())
                        .build());
              });
    }
    out.add(durations.build());
  }
}
