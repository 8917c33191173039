package io.vppmaglev.agent.metrics;

import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.probe.EventLoopProber;
import io.vppmaglev.agent.probe.ProbeCode;
import java.util.function.BiConsumer;

/** The families about probes. */
final class ProbeMetrics {

  private ProbeMetrics() {}

  /** A few series at any size, where a sum by Prometheus would read twelve for each backend. */
  static void writeTotals(EventLoopProber prober, Families out) {
    out.counter("maglev_probe_not_sent", "Probes that could not leave this host.")
        .add((double) prober.localFaults());
    var probes = out.counter("maglev_agent_probe", "Probes of all backends that gave a verdict.");
    for (ProbeCode code : ProbeCode.values()) {
      probes.add((double) prober.total().count(code), "result", result(code), "code", code.name());
    }
    out.histogram(
            "maglev_agent_probe_duration_seconds",
            "Time from the start of a probe to its verdict, over all backends.")
        .add(prober.total().durations());
    out.histogram("maglev_agent_probe_delay_seconds", "How long after it was due a probe started.")
        .add(prober.delays());
  }

  static void writeByBackend(Snapshot snapshot, Families out) {
    var probes = out.counter("maglev_probe", "Probes that gave a verdict.");
    forEachProbed(
        snapshot,
        (status, type) -> {
          for (ProbeCode code : ProbeCode.values()) {
            long count = status.probes().count(code);
            if (count > 0) {
              probes.add(
                  (double) count,
                  "backend",
                  status.name(),
                  "type",
                  type,
                  "result",
                  result(code),
                  "code",
                  code.name());
            }
          }
        });
    var durations =
        out.histogram(
            "maglev_probe_duration_seconds", "Time from the start of a probe to its verdict.");
    forEachProbed(
        snapshot,
        (status, type) ->
            durations.add(status.probes().durations(), "backend", status.name(), "type", type));
  }

  private static void forEachProbed(Snapshot snapshot, BiConsumer<BackendStatus, String> withType) {
    for (BackendStatus status : snapshot.backends()) {
      snapshot
          .config()
          .checkOf(status.backend())
          .ifPresent(check -> withType.accept(status, check.probe().type()));
    }
  }

  private static String result(ProbeCode code) {
    return code.passed() ? "success" : "failure";
  }
}
