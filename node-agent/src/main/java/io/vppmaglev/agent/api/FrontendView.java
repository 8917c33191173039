package io.vppmaglev.agent.api;

import static java.util.Objects.requireNonNull;

import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.core.config.BucketShares;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.FrontendInfo;
import io.vppmaglev.proto.PoolBackendInfo;
import io.vppmaglev.proto.PoolInfo;
import java.util.List;
import java.util.Optional;

/** One frontend as messages: its config, its health, and what VPP holds of it. */
final class FrontendView {
  private final String name;
  private final Snapshot snapshot;
  private final Frontend frontend;
  private final Failover failover;
  private final Optional<VppWriter> vpp;

  FrontendView(String name, Snapshot snapshot, Optional<VppWriter> vpp) {
    this.name = name;
    this.snapshot = snapshot;
    this.vpp = vpp;
    frontend = snapshot.frontend(name);
    failover = snapshot.failover(name);
  }

  FrontendInfo.Builder summary() {
    Listener listener = frontend.listener();
    FrontendInfo.Builder info =
        FrontendInfo.newBuilder()
            .setName(name)
            .setAddress(listener.address().toString())
            .setProtocol(listener.protocol().map(Text::label).orElse(""))
            .setPort(listener.port().map(Port::number).orElse(0))
            .setDescription(frontend.description())
            .setSrcIpSticky(frontend.srcIpSticky())
            .setFlushOnDown(frontend.flushOnDown())
            .setState(Text.label(failover.state()))
            .setBuckets(frontend.buckets().count())
            .setFailOpen(Text.label(frontend.options().failOpen()))
            .setFailingOpen(failover.mode() == Failover.Mode.FAILING_OPEN)
            .setNoRoute(failover.mode() == Failover.Mode.NO_ROUTE)
            .setSyncProblem(Wire.text(syncProblem()));
    frontend
        .options()
        .drainTimeout()
        .ifPresent(timeout -> info.setDrainTimeoutNs(timeout.toNanos()));
    failover
        .activePool()
        .ifPresent(active -> info.setActivePool(frontend.pools().get(active).name()));
    return info;
  }

  FrontendInfo.Builder withPools() {
    FrontendInfo.Builder info = summary();
    Optional<BucketShares> shares = shares();
    List<Pool> configured = requireNonNull(snapshot.config().frontends().get(name)).pools();
    for (int index = 0; index < configured.size(); index++) {
      PoolInfo.Builder pool = PoolInfo.newBuilder().setName(configured.get(index).name());
      for (var member : frontend.pools().get(index).backends().entrySet()) {
        BackendStatus backend = snapshot.backend(member.getKey());
        PoolBackendInfo.Builder row =
            PoolBackendInfo.newBuilder()
                .setName(backend.name())
                .setAddress(backend.backend().address().toString())
                .setState(Text.label(backend.state()))
                .setProblem(Wire.text(snapshot.problemOf(backend)))
                .setWeight(member.getValue().value())
                .setConfiguredWeight(
                    requireNonNull(configured.get(index).backends().get(backend.name())).value())
                .setEffectiveWeight(failover.effectiveWeight(index, backend.name()).value());
        shares.ifPresent(table -> row.setBuckets(table.of(backend.backend().address())));
        pool.addBackends(row);
      }
      info.addPools(pool);
    }
    return info;
  }

  /** Failing open, not on its first pool, or not in a connected VPP as configured. */
  boolean isTroubled() {
    return failover.activePool().orElse(-1) != 0
        || failover.mode() == Failover.Mode.FAILING_OPEN
        || (vpp.flatMap(VppWriter::connection).isPresent() && syncProblem().isPresent());
  }

  /** Why VPP's buckets do not follow the effective weights, if they do not. */
  Optional<String> weightWarning() {
    if (vpp.flatMap(VppWriter::connection)
        .filter(connection -> !connection.info().weighted())
        .isPresent()) {
      List<Integer> weights =
          failover.activePool().stream()
              .boxed()
              .flatMap(
                  pool ->
                      frontend.pools().get(pool).backends().keySet().stream()
                          .map(backend -> failover.effectiveWeight(pool, backend)))
              .filter(Weight::isPositive)
              .map(Weight::value)
              .distinct()
              .sorted()
              .toList();
      if (weights.size() > 1) {
        return Optional.of(
            "weights from "
                + weights.getFirst()
                + " to "
                + weights.getLast()
                + " count as equal on this VPP");
      }
    }
    return shares().flatMap(BucketShares::complaint);
  }

  private Optional<String> syncProblem() {
    return vpp.flatMap(writer -> writer.problemOf(name));
  }

  private Optional<BucketShares> shares() {
    return vpp.flatMap(writer -> writer.mirror().sharesOf(frontend.listener()));
  }
}
