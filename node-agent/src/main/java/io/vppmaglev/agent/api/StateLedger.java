package io.vppmaglev.agent.api;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Longs;
import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.HealthKeeper;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.HealthCheck;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.proto.AgentState;
import io.vppmaglev.proto.BackendInfo;
import io.vppmaglev.proto.FrontendInfo;
import io.vppmaglev.proto.HealthCheckInfo;
import io.vppmaglev.proto.WeightWarning;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** Answers GetState. It is brought up to date by each call, and costs nothing without one. */
final class StateLedger {
  private record Described(FrontendInfo info, Optional<String> warning) {}

  private final String epoch = UUID.randomUUID() + "/";
  private final Edition<Described> frontends = new Edition<>();
  private final Edition<BackendInfo> backends = new Edition<>();
  private final Edition<HealthCheckInfo> checks = new Edition<>();
  private final HealthKeeper health;
  private final Optional<VppWriter> vpp;
  private long version;

  StateLedger(HealthKeeper health, Optional<VppWriter> vpp) {
    this.health = health;
    this.vpp = vpp;
  }

  synchronized AgentState.Builder since(String token) {
    long known = versionIn(token);
    version++;
    health.snapshot().ifPresent(this::revise);
    boolean complete =
        known == 0
            || frontends.lostAnySince(known)
            || backends.lostAnySince(known)
            || checks.lostAnySince(known);
    long from = complete ? 0 : known;
    AgentState.Builder state =
        AgentState.newBuilder()
            .setToken(epoch + version)
            .setComplete(complete)
            .addAllBackends(backends.changedSince(from))
            .addAllHealthChecks(checks.changedSince(from));
    for (Described frontend : frontends.changedSince(from)) {
      state.addFrontends(frontend.info);
      frontend.warning.ifPresent(
          warning ->
              state.addWeightWarnings(
                  WeightWarning.newBuilder()
                      .setFrontend(frontend.info.getName())
                      .setWarning(warning)));
    }
    return state;
  }

  /** 0 for a token that this ledger did not give out. */
  private long versionIn(String token) {
    Long known = token.startsWith(epoch) ? Longs.tryParse(token.substring(epoch.length())) : null;
    return known == null || known < 0 || known > version ? 0 : known;
  }

  private void revise(Snapshot snapshot) {
    Config config = snapshot.config();
    frontends.revise(
        version,
        config.frontends().keySet(),
        name -> inputsOfFrontend(name, snapshot),
        name -> {
          var view = new FrontendView(name, snapshot, vpp);
          return new Described(view.withPools().build(), view.weightWarning());
        });
    backends.revise(
        version,
        config.backends().keySet(),
        name ->
            List.of(
                inputsOf(snapshot.backend(name)),
                snapshot.reachability(snapshot.backend(name).backend().address())),
        name -> {
          BackendStatus backend = snapshot.backend(name);
          return BackendView.summary(backend, snapshot)
              .addTransitions(Wire.transition(backend.history().getLast()))
              .build();
        });
    Function<String, HealthCheck> check = name -> requireNonNull(config.healthChecks().get(name));
    checks.revise(
        version,
        config.healthChecks().keySet(),
        check::apply,
        name -> BackendView.of(name, check.apply(name)));
  }

  private Object inputsOfFrontend(String name, Snapshot snapshot) {
    Frontend frontend = snapshot.frontend(name);
    return List.of(
        frontend,
        requireNonNull(snapshot.config().frontends().get(name)),
        frontend.backendNames().map(snapshot::backend).toList(),
        frontend
            .backendNames()
            .map(backend -> snapshot.reachability(snapshot.backend(backend).backend().address()))
            .toList(),
        snapshot.facts().servingIn(name),
        vpp.flatMap(VppWriter::connection),
        vpp.flatMap(writer -> writer.problemOf(name)),
        vpp.flatMap(writer -> writer.mirror().versionOf(frontend.listener())));
  }

  /** Why a backend is down can change while its status stays the same. */
  private static Object inputsOf(BackendStatus backend) {
    return backend.state() == BackendState.DOWN
        ? List.of(backend, backend.probes().last())
        : backend;
  }
}
