package io.vppmaglev.agent.api;

import static java.util.Comparator.comparing;

import com.google.common.collect.ImmutableSortedMap;
import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.HealthKeeper;
import io.vppmaglev.agent.health.Member;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.route.RouteKeeper;
import io.vppmaglev.agent.source.ConfigSource;
import io.vppmaglev.agent.source.FileSource;
import io.vppmaglev.agent.stats.TrafficCounters;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.core.config.AdminState;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.program.BuildInfo;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.AgentStatus;
import io.vppmaglev.proto.OverrideInfo;
import io.vppmaglev.proto.RouteInfo;
import io.vppmaglev.proto.WeightWarning;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;

/** The answer to "is anything wrong?". */
record StatusView(
    ConfigSource source,
    HealthKeeper health,
    Optional<VppWriter> vpp,
    Optional<TrafficCounters> counters,
    RouteKeeper routes) {
  private static final Comparator<Member> MEMBER_ORDER =
      comparing(Member::frontend).thenComparing(Member::pool).thenComparing(Member::backend);

  AgentStatus full() {
    Optional<Snapshot> snapshot = health.snapshot();
    AgentStatus.Builder status = ofAgent(snapshot, RouteView.of(routes.status()).build());
    snapshot.ifPresent(
        present -> {
          addFrontends(status, present);
          addBackends(status, present);
          addWeightOverrides(status, present);
        });
    return status.build();
  }

  /** What concerns the agent as a whole, without the lists. */
  AgentStatus brief() {
    return ofAgent(health.snapshot(), RouteView.brief(routes.status()).build()).build();
  }

  private AgentStatus.Builder ofAgent(Optional<Snapshot> snapshot, RouteInfo routeInfo) {
    AgentStatus.Builder status =
        AgentStatus.newBuilder()
            .setVersion(BuildInfo.current().version())
            .setConfigSource(source.origin());
    if (source instanceof FileSource file) {
      status.setConfigError(Wire.text(file.lastError()));
    } else if (source.isRejecting()) {
      status.setConfigError(
          "the newest config from the cluster is invalid: see cluster-config-invalid in the log");
    }
    vpp.ifPresent(
        writer -> {
          status.setWarmupPhase(Text.label(writer.phase()));
          writer
              .condition()
              .warnings()
              .forEach(warning -> status.addVppWarnings(warning.message()));
          writer
              .connection()
              .ifPresentOrElse(
                  connection ->
                      status.setVpp(
                          VppView.info(connection, counters.flatMap(TrafficCounters::latest))),
                  () -> status.setVppError(writer.absence()));
        });
    // An agent that has nothing to do with routes leaves them out.
    if (!routeInfo.equals(RouteInfo.getDefaultInstance())) {
      status.setRoutes(routeInfo);
    }
    snapshot.ifPresent(present -> status.setConfigLoadedUnixNs(Wire.nanos(present.configuredAt())));
    return status.setNowUnixNs(Wire.nanos(Instant.now()));
  }

  private void addFrontends(AgentStatus.Builder status, Snapshot snapshot) {
    status.setFrontendCount(snapshot.config().frontends().size());
    for (String name : snapshot.config().frontends().keySet()) {
      var frontend = new FrontendView(name, snapshot, vpp);
      if (frontend.isTroubled()) {
        status.addTroubledFrontends(frontend.summary());
      }
      frontend
          .weightWarning()
          .ifPresent(
              warning ->
                  status.addWeightWarnings(
                      WeightWarning.newBuilder().setFrontend(name).setWarning(warning)));
    }
  }

  private static void addBackends(AgentStatus.Builder status, Snapshot snapshot) {
    status.setBackendCount(snapshot.backends().size());
    for (BackendStatus backend : snapshot.backends()) {
      if (backend.state() != BackendState.UP) {
        status.addBackendsNotUp(BackendView.summary(backend, snapshot));
      }
      if (snapshot.problemOf(backend).isPresent()) {
        status.addBackendsWithProblems(BackendView.summary(backend, snapshot));
      }
      if (backend.overridden()) {
        boolean probed =
            backend.state() != BackendState.PAUSED && backend.state() != BackendState.DISABLED;
        status.addOverrides(
            OverrideInfo.newBuilder()
                .setBackend(backend.name())
                .setValue(Text.label(probed ? AdminState.ENABLED : backend.state()))
                .setConfigured(Text.label(backend.backend().state())));
      }
    }
  }

  private static void addWeightOverrides(AgentStatus.Builder status, Snapshot snapshot) {
    ImmutableSortedMap.copyOf(snapshot.weightOverrides().weights(), MEMBER_ORDER)
        .forEach(
            (member, weight) ->
                status.addOverrides(
                    OverrideInfo.newBuilder()
                        .setFrontend(member.frontend())
                        .setPool(member.pool())
                        .setBackend(member.backend())
                        .setValue(Integer.toString(weight.value()))
                        .setConfigured(
                            Integer.toString(member.weightIn(snapshot.config()).value()))));
  }
}
