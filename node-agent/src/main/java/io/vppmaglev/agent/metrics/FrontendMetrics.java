package io.vppmaglev.agent.metrics;

import com.google.common.collect.Maps;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.sync.VipKeys;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.failover.FrontendState;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.vpp.VipKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The families with series for each frontend, and for each backend in it. */
final class FrontendMetrics {
  private FrontendMetrics() {}

  static void write(Snapshot snapshot, Families out) {
    Set<String> names = snapshot.config().frontends().keySet();
    Map<String, Failover> failovers = Maps.toMap(names, snapshot::failover);
    var info = out.info("maglev_frontend", "A frontend's VIP, labelled as its traffic is.");
    for (String name : names) {
      VipKey vip = VipKeys.of(snapshot.frontend(name).listener());
      info.add(
          "frontend",
          name,
          "prefix",
          vip.prefix(),
          "protocol",
          vip.protocolName(),
          "port",
          Integer.toString(vip.port()));
    }
    var state =
        out.gauge("maglev_frontend_state", "1 for the state that a frontend is in, else 0.");
    failovers.forEach(
        (name, failover) -> {
          FrontendState present = failover.state();
          for (FrontendState each : FrontendState.values()) {
            state.add(each == present, "frontend", name, "state", Text.label(each));
          }
        });
    var open =
        out.gauge(
            "maglev_frontend_failing_open",
            "1 while backends that are not up serve a frontend, else 0.");
    failovers.forEach(
        (name, failover) ->
            open.add(failover.mode() == Failover.Mode.FAILING_OPEN, "frontend", name));
    var tiers = new ArrayList<Tier>();
    failovers.forEach(
        (name, failover) -> {
          List<Pool> pools = snapshot.frontend(name).pools();
          for (int index = 0; index < pools.size(); index++) {
            tiers.add(new Tier(name, failover, index, pools.get(index)));
          }
        });
    writePools(tiers, out);
  }

  private record Tier(String frontend, Failover failover, int index, Pool pool) {
    String[] labels(String backend) {
      return new String[] {"frontend", frontend, "pool", pool.name(), "backend", backend};
    }
  }

  private static void writePools(List<Tier> tiers, Families out) {
    var active =
        out.gauge(
            "maglev_frontend_pool_active",
            "1 for the pool that gets a frontend's new flows, else 0.");
    tiers.forEach(
        tier ->
            active.add(
                tier.failover.activePool().orElse(-1) == tier.index,
                "frontend",
                tier.frontend,
                "pool",
                tier.pool.name(),
                "tier",
                Integer.toString(tier.index)));
    var weights =
        out.gauge(
            "maglev_frontend_pool_backend_weight",
            "A backend's weight in a pool, as configured or overridden.");
    tiers.forEach(
        tier ->
            tier.pool
                .backends()
                .forEach((backend, weight) -> weights.add(weight.value(), tier.labels(backend))));
    var effective =
        out.gauge(
            "maglev_frontend_pool_backend_effective_weight",
            "A backend's weight after health and failover.");
    tiers.forEach(
        tier ->
            tier.pool
                .backends()
                .keySet()
                .forEach(
                    backend ->
                        effective.add(
                            tier.failover.effectiveWeight(tier.index, backend).value(),
                            tier.labels(backend))));
  }
}
