package io.vppmaglev.agent.api;

import static io.vppmaglev.agent.api.Replies.answer;
import static io.vppmaglev.agent.api.Replies.attempt;

import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.vppmaglev.agent.doctor.Doctor;
import io.vppmaglev.agent.health.BackendAction;
import io.vppmaglev.agent.health.HealthKeeper;
import io.vppmaglev.agent.health.RequestException;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.route.RouteKeeper;
import io.vppmaglev.agent.source.ConfigSource;
import io.vppmaglev.agent.source.FileSource;
import io.vppmaglev.agent.stats.TrafficCounters;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.proto.AgentState;
import io.vppmaglev.proto.AgentStatus;
import io.vppmaglev.proto.BackendInfo;
import io.vppmaglev.proto.BackendRequest;
import io.vppmaglev.proto.CheckConfigRequest;
import io.vppmaglev.proto.ConfigVerdict;
import io.vppmaglev.proto.DiagnoseRequest;
import io.vppmaglev.proto.Diagnosis;
import io.vppmaglev.proto.DrainNodeRequest;
import io.vppmaglev.proto.Event;
import io.vppmaglev.proto.FrontendInfo;
import io.vppmaglev.proto.GetFrontendRequest;
import io.vppmaglev.proto.GetHealthCheckRequest;
import io.vppmaglev.proto.GetStateRequest;
import io.vppmaglev.proto.GetStatusRequest;
import io.vppmaglev.proto.GetVPPInfoRequest;
import io.vppmaglev.proto.GetVPPLBCountersRequest;
import io.vppmaglev.proto.GetVPPLBStateRequest;
import io.vppmaglev.proto.HealthCheckInfo;
import io.vppmaglev.proto.ListBackendsRequest;
import io.vppmaglev.proto.ListBackendsResponse;
import io.vppmaglev.proto.ListFrontendsRequest;
import io.vppmaglev.proto.ListFrontendsResponse;
import io.vppmaglev.proto.ListHealthChecksRequest;
import io.vppmaglev.proto.ListHealthChecksResponse;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.ReloadConfigRequest;
import io.vppmaglev.proto.RouteInfo;
import io.vppmaglev.proto.SetWeightRequest;
import io.vppmaglev.proto.SyncVPPLBStateRequest;
import io.vppmaglev.proto.SyncVPPLBStateResponse;
import io.vppmaglev.proto.UndrainNodeRequest;
import io.vppmaglev.proto.VPPInfo;
import io.vppmaglev.proto.VPPLBCounters;
import io.vppmaglev.proto.VPPLBState;
import io.vppmaglev.proto.WatchRequest;
import java.util.Optional;

/** Says what answers each call of maglev.proto. Each runs on a virtual thread, so it may wait. */
public final class MaglevService extends MaglevGrpc.MaglevImplBase {
  private final HealthKeeper health;
  private final Optional<VppWriter> vpp;
  private final EventHub events;
  private final RouteKeeper routes;
  private final StateLedger ledger;
  private final StatusView status;
  private final Doctor doctor;
  private final OverrideCalls overrides;
  private final ConfigCalls file;
  private final VppCalls dataplane;

  /** The service of an agent without routes. */
  public MaglevService(
      ConfigSource source,
      HealthKeeper health,
      Optional<VppWriter> vpp,
      Optional<TrafficCounters> counters,
      EventHub events) {
    this(source, health, vpp, counters, events, RouteKeeper.detached());
  }

  public MaglevService(
      ConfigSource source,
      HealthKeeper health,
      Optional<VppWriter> vpp,
      Optional<TrafficCounters> counters,
      EventHub events,
      RouteKeeper routes) {
    this.health = health;
    this.vpp = vpp;
    this.events = events;
    this.routes = routes;
    ledger = new StateLedger(health, vpp);
    status = new StatusView(source, health, vpp, counters, routes);
    doctor = new Doctor(source, health, vpp, counters, routes);
    overrides = new OverrideCalls(health, vpp, !(source instanceof FileSource));
    file = new ConfigCalls(source);
    dataplane = new VppCalls(vpp, counters);
  }

  @Override
  public void getState(GetStateRequest request, StreamObserver<AgentState> reply) {
    answer(reply, () -> ledger.since(request.getSince()).setStatus(status.brief()).build());
  }

  @Override
  public void getStatus(GetStatusRequest request, StreamObserver<AgentStatus> reply) {
    answer(reply, status::full);
  }

  @Override
  public void diagnose(DiagnoseRequest request, StreamObserver<Diagnosis> reply) {
    answer(reply, doctor::diagnose);
  }

  @Override
  public void drainNode(DrainNodeRequest request, StreamObserver<RouteInfo> reply) {
    answer(reply, () -> RouteView.afterDrain(routes.drain(true)));
  }

  @Override
  public void undrainNode(UndrainNodeRequest request, StreamObserver<RouteInfo> reply) {
    answer(reply, () -> RouteView.afterUndrain(routes.drain(false)));
  }

  @Override
  public void listFrontends(
      ListFrontendsRequest request, StreamObserver<ListFrontendsResponse> reply) {
    answer(
        reply,
        () ->
            ListFrontendsResponse.newBuilder()
                .addAllFrontendNames(snapshot().config().frontends().keySet())
                .build());
  }

  @Override
  public void getFrontend(GetFrontendRequest request, StreamObserver<FrontendInfo> reply) {
    answer(reply, () -> new FrontendView(request.getName(), snapshot(), vpp).withPools().build());
  }

  @Override
  public void listBackends(
      ListBackendsRequest request, StreamObserver<ListBackendsResponse> reply) {
    answer(
        reply,
        () ->
            ListBackendsResponse.newBuilder()
                .addAllBackendNames(snapshot().config().backends().keySet())
                .build());
  }

  @Override
  public void getBackend(BackendRequest request, StreamObserver<BackendInfo> reply) {
    answer(reply, () -> BackendView.of(request.getName(), snapshot()).build());
  }

  @Override
  public void listHealthChecks(
      ListHealthChecksRequest request, StreamObserver<ListHealthChecksResponse> reply) {
    answer(
        reply,
        () ->
            ListHealthChecksResponse.newBuilder()
                .addAllNames(snapshot().config().healthChecks().keySet())
                .build());
  }

  @Override
  public void getHealthCheck(GetHealthCheckRequest request, StreamObserver<HealthCheckInfo> reply) {
    answer(
        reply,
        () ->
            BackendView.of(
                request.getName(),
                RequestException.find(
                    "health check", request.getName(), snapshot().config().healthChecks())));
  }

  @Override
  public void pauseBackend(BackendRequest request, StreamObserver<BackendInfo> reply) {
    answer(reply, () -> overrides.apply(request, BackendAction.PAUSE));
  }

  @Override
  public void resumeBackend(BackendRequest request, StreamObserver<BackendInfo> reply) {
    answer(reply, () -> overrides.apply(request, BackendAction.RESUME));
  }

  @Override
  public void disableBackend(BackendRequest request, StreamObserver<BackendInfo> reply) {
    answer(reply, () -> overrides.apply(request, BackendAction.DISABLE));
  }

  @Override
  public void enableBackend(BackendRequest request, StreamObserver<BackendInfo> reply) {
    answer(reply, () -> overrides.apply(request, BackendAction.ENABLE));
  }

  @Override
  public void setFrontendPoolBackendWeight(
      SetWeightRequest request, StreamObserver<FrontendInfo> reply) {
    answer(reply, () -> overrides.setWeight(request));
  }

  @Override
  public void watchEvents(WatchRequest request, StreamObserver<Event> stream) {
    attempt(stream, () -> events.subscribe(request, (ServerCallStreamObserver<Event>) stream));
  }

  @Override
  public void checkConfig(CheckConfigRequest request, StreamObserver<ConfigVerdict> reply) {
    answer(reply, file::check);
  }

  @Override
  public void reloadConfig(ReloadConfigRequest request, StreamObserver<ConfigVerdict> reply) {
    answer(reply, file::reload);
  }

  @Override
  public void getVPPInfo(GetVPPInfoRequest request, StreamObserver<VPPInfo> reply) {
    answer(reply, dataplane::info);
  }

  @Override
  public void getVPPLBState(GetVPPLBStateRequest request, StreamObserver<VPPLBState> reply) {
    answer(reply, dataplane::state);
  }

  @Override
  public void syncVPPLBState(
      SyncVPPLBStateRequest request, StreamObserver<SyncVPPLBStateResponse> reply) {
    answer(reply, () -> dataplane.sync(request));
  }

  @Override
  public void getVPPLBCounters(
      GetVPPLBCountersRequest request, StreamObserver<VPPLBCounters> reply) {
    answer(reply, dataplane::traffic);
  }

  private Snapshot snapshot() {
    return health.snapshot().orElseThrow(RequestException::noConfig);
  }
}
