package io.vppmaglev.agent.metrics;

import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.failover.FrontendState;
import io.vppmaglev.core.text.Text;
import java.util.List;

/** The families with series for each frontend, and for each backend in it. */
final class FrontendMetrics {
  private FrontendMetrics() {}

  static void write(Snapshot snapshot, Families out) {
    var state =
        out.gauge("maglev_frontend_state", "1 for the state that a frontend is in, else 0.");
    var weights =
        out.gauge(
            "maglev_frontend_pool_backend_weight",
            "A backend's weight in a pool, as configured or overridden.");
    var effective =
        out.gauge(
            "maglev_frontend_pool_backend_effective_weight",
            "A backend's weight after health and failover.");
    for (String name : snapshot.config().frontends().keySet()) {
      Failover failover = snapshot.failover(name);
      FrontendState present = failover.state();
      for (FrontendState each : FrontendState.values()) {
        state.add(each == present, "frontend", name, "state", Text.label(each));
      }
      List<Pool> pools = snapshot.frontend(name).pools();
      for (int index = 0; index < pools.size(); index++) {
        for (var member : pools.get(index).backends().entrySet()) {
          String[] labels = {
            "frontend", name, "pool", pools.get(index).name(), "backend", member.getKey()
          };
          weights.add(member.getValue().value(), labels);
          effective.add(failover.effectiveWeight(index, member.getKey()).value(), labels);
        }
      }
    }
  }
}
