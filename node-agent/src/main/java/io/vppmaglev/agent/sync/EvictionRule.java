package io.vppmaglev.agent.sync;

import com.google.common.base.Suppliers;
import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.sync.DesiredServer.Eviction;
import io.vppmaglev.core.config.FailOpen;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.failover.FlushRule;
import io.vppmaglev.core.failover.Reachability;
import io.vppmaglev.core.health.BackendState;
import java.util.List;
import java.util.function.Supplier;

/** When a backend loses its flows for a state that it is in, as opposed to an event. */
final class EvictionRule {
  private final Frontend frontend;
  private final Failover failover;
  private final Supplier<List<BackendStatus>> serving;

  EvictionRule(Frontend frontend, Failover failover, Snapshot snapshot) {
    this.frontend = frontend;
    this.failover = failover;
    serving =
        Suppliers.memoize(
            () -> {
              int pool = failover.activePool().orElseThrow();
              return frontend.pools().get(pool).backends().keySet().stream()
                  .filter(name -> failover.effectiveWeight(pool, name).isPositive())
                  .map(snapshot::backend)
                  .toList();
            });
  }

  /** Where a frontend can fail open, a backend may serve while down, so going down is no cause. */
  boolean isCause(BackendState entered) {
    return FlushRule.flushes(entered, frontend)
        && (entered != BackendState.DOWN || frontend.options().failOpen() == FailOpen.OFF);
  }

  Eviction of(BackendStatus backend, Reachability reachability) {
    if (!frontend.flushOnDown() || failover.activePool().isEmpty()) {
      return Eviction.NONE;
    }
    if (reachability == Reachability.NO_ROUTE) {
      return Eviction.DUE;
    }
    if (backend.verdict() != BackendState.DOWN) {
      return Eviction.NONE;
    }
    return switch (frontend.options().failOpen()) {
      case OFF -> Eviction.NONE;
      case ANSWERING -> Eviction.DUE;
      case LAST_SERVING -> {
        if (failover.mode() == Failover.Mode.FAILING_OPEN) {
          yield Eviction.NONE;
        }
        yield serving.get().stream().anyMatch(other -> failsAlone(backend, other))
            ? Eviction.DUE
            : Eviction.UNCONFIRMED;
      }
    };
  }

  /**
   * Whether the other has passed since it began to fail, and it has failed since the other came up.
   */
  private static boolean failsAlone(BackendStatus down, BackendStatus up) {
    long lastPass = up.probes().lastPassOr(up.verdictSince());
    long lastFailure = down.probes().lastFailureOr(down.verdictSince());
    return (!up.isProbed()
            || down.outage().map(outage -> lastPass - outage.firstFailure() >= 0).orElse(true))
        && (!down.isProbed() || lastFailure - up.verdictSince() >= 0);
  }
}
