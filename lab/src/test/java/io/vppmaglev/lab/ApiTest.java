package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServiceResponse;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.proto.AgentStatus;
import io.vppmaglev.proto.FrontendInfo;
import io.vppmaglev.proto.GetFrontendRequest;
import io.vppmaglev.proto.GetHealthCheckRequest;
import io.vppmaglev.proto.GetStatusRequest;
import io.vppmaglev.proto.GetVPPInfoRequest;
import io.vppmaglev.proto.GetVPPLBCountersRequest;
import io.vppmaglev.proto.GetVPPLBStateRequest;
import io.vppmaglev.proto.HealthCheckInfo;
import io.vppmaglev.proto.ListBackendsRequest;
import io.vppmaglev.proto.ListFrontendsRequest;
import io.vppmaglev.proto.ListHealthChecksRequest;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.OverrideInfo;
import io.vppmaglev.proto.PoolBackendInfo;
import io.vppmaglev.proto.PoolInfo;
import io.vppmaglev.proto.ReloadConfigRequest;
import io.vppmaglev.proto.SetWeightRequest;
import io.vppmaglev.proto.SyncVPPLBStateRequest;
import io.vppmaglev.proto.TransitionRecord;
import io.vppmaglev.proto.VPPInfo;
import io.vppmaglev.proto.VPPLBAS;
import io.vppmaglev.proto.VPPLBState;
import io.vppmaglev.proto.VPPLBVIPCounters;
import io.vppmaglev.proto.transport.AgentChannel;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
  @TempDir Path folder;

  @Test
  void showsConfigHealthAndVpp() throws Exception {
    try (Host host = Host.running(folder, LabVpp.start())) {
      var api = host.api();
      assertThat(
              api.listFrontends(ListFrontendsRequest.getDefaultInstance()).getFrontendNamesList())
          .containsExactly("web");
      assertThat(api.listBackends(ListBackendsRequest.getDefaultInstance()).getBackendNamesList())
          .containsExactly("spare", "web-1", "web-2");
      assertThat(api.listHealthChecks(ListHealthChecksRequest.getDefaultInstance()).getNamesList())
          .containsExactly("http");
      assertThat(
              api.getFrontend(GetFrontendRequest.newBuilder().setName("web").build())
                  .getPoolsList())
          .flatExtracting(PoolInfo::getBackendsList)
          .extracting(
              PoolBackendInfo::getName,
              PoolBackendInfo::getWeight,
              PoolBackendInfo::getEffectiveWeight,
              PoolBackendInfo::getBuckets)
          .containsExactly(
              tuple("web-1", 100, 100, 674),
              tuple("web-2", 50, 50, 350),
              tuple("spare", 100, 0, 0));
      assertThat(api.getBackend(Host.backend("web-1")).getTransitionsList())
          .extracting(TransitionRecord::getTo, TransitionRecord::getCode)
          .containsExactly(tuple("up", "L7OK"), tuple("unknown", "start"));
      HealthCheckInfo check =
          api.getHealthCheck(GetHealthCheckRequest.newBuilder().setName("http").build());
      assertThat(
              List.of(
                  check.getIntervalNs(),
                  check.getHttp().getPath(),
                  check.getHttp().getResponseCodeMax()))
          .containsExactly(500_000_000L, "/healthz", 299);

      VPPInfo info = api.getVPPInfo(GetVPPInfoRequest.getDefaultInstance());
      assertThat(info.getWeightsSupported()).isTrue();
      assertThat(info.getBoottimeUnixNs()).isPositive().isLessThan(info.getConnectedUnixNs());
      VPPLBState state = api.getVPPLBState(GetVPPLBStateRequest.getDefaultInstance());
      assertThat(state.getConf().getIp6SrcAddress()).isEqualTo("2001:db8::2");
      assertThat(state.getVips(0).getApplicationServersList())
          .extracting(VPPLBAS::getBuckets)
          .containsExactly(674, 350, 0);
      Eventually.holds(
          () ->
              assertThat(
                      api.getVPPLBCounters(GetVPPLBCountersRequest.getDefaultInstance())
                          .getVipsList())
                  .extracting(VPPLBVIPCounters::getPrefix)
                  .containsExactly("192.0.2.1/32"));

      assertFails(
          () -> api.getBackend(Host.backend("web-9")),
          Status.Code.NOT_FOUND,
          "backend \"web-9\" not found (did you mean \"web-1\"?)");
      assertThat(
              HealthGrpc.newBlockingStub(host.channel.grpc())
                  .check(HealthCheckRequest.newBuilder().setService("maglev.Maglev").build())
                  .getStatus())
          .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
      var reflection =
          ServerReflectionGrpc.newBlockingV2Stub(host.channel.grpc()).serverReflectionInfo();
      reflection.write(ServerReflectionRequest.newBuilder().setListServices("").build());
      assertThat(reflection.read().getListServicesResponse().getServiceList())
          .extracting(ServiceResponse::getName)
          .contains("maglev.Maglev", "grpc.reflection.v1alpha.ServerReflection");
    }
  }

  @Test
  void overridesReachVppAndShowInTheStatus() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start())) {
      var api = host.api();
      assertThat(api.pauseBackend(Host.backend("web-1")).getState()).isEqualTo("paused");
      assertThat(api.disableBackend(Host.backend("web-2")).getEnabled()).isFalse();
      Eventually.holds(() -> assertThat(host.vpp.buckets()).containsExactly(0, 0, 1024));
      assertFails(
          () -> api.pauseBackend(Host.backend("web-2")),
          Status.Code.FAILED_PRECONDITION,
          "is disabled");
      AgentStatus status = api.getStatus(GetStatusRequest.getDefaultInstance());
      assertThat(status.getTroubledFrontendsList())
          .extracting(FrontendInfo::getActivePool)
          .containsExactly("fallback");
      assertThat(status.getOverridesList())
          .extracting(OverrideInfo::getValue)
          .containsExactly("paused", "disabled");

      api.resumeBackend(Host.backend("web-1"));
      api.enableBackend(Host.backend("web-2"));
      Eventually.holds(() -> assertThat(host.vpp.buckets()).containsExactly(674, 350, 0));
      var weight =
          SetWeightRequest.newBuilder().setFrontend("web").setPool("primary").setBackend("web-1");
      api.setFrontendPoolBackendWeight(weight.setWeight(50).setFlush(true).build());
      Eventually.holds(
          () ->
              assertThat(host.tap.writes())
                  .last()
                  .isEqualTo("set-weight 192.0.2.1/32 tcp/80 127.0.100.10 50 flush"));
      assertFails(
          () -> api.setFrontendPoolBackendWeight(weight.setWeight(101).build()),
          Status.Code.INVALID_ARGUMENT,
          "weight must be 0 to 100");
      assertFails(
          () -> api.setFrontendPoolBackendWeight(weight.setWeight(1).setPool("fallback").build()),
          Status.Code.NOT_FOUND,
          "\"web-1\" not found");
    }
  }

  @Test
  void syncOfOneFrontendRemovesNothingAndAFullOneDoes() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start())) {
      VipKey web = host.vpp.vips().getFirst().key();
      host.vpp.apply(
          new Change.DeleteServer(web, InetAddress.ofLiteral("127.0.100.10"), false),
          new Change.AddVip(
              VipKey.host(web.address(), 17, 53), new VipShape(Encap.GRE4, 64, false)));
      host.api().syncVPPLBState(SyncVPPLBStateRequest.newBuilder().setName("web").build());
      assertThat(host.tap.writes()).containsExactly("add-as 192.0.2.1/32 tcp/80 127.0.100.10 100");
      host.api().syncVPPLBState(SyncVPPLBStateRequest.getDefaultInstance());
      assertThat(host.vpp.vips()).extracting(Vip::key).containsExactly(web);
      assertFails(
          () ->
              host.api().syncVPPLBState(SyncVPPLBStateRequest.newBuilder().setName("www").build()),
          Status.Code.NOT_FOUND,
          "frontend \"www\"");

      host.vpp.stop();
      host.agent.program().awaitLogged("vpp-disconnect");
      assertFails(
          () -> host.api().getVPPInfo(GetVPPInfoRequest.getDefaultInstance()),
          Status.Code.UNAVAILABLE,
          "VPP is not connected");
    }
  }

  @Test
  void overridesReloadsAndSyncsAtOnceNeverTripOverEachOther() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start());
        var callers = Executors.newVirtualThreadPerTaskExecutor()) {
      List<Runnable> calls =
          List.of(
              () -> {
                host.api().disableBackend(Host.backend("web-1"));
                host.api().enableBackend(Host.backend("web-1"));
              },
              () -> {
                host.api().pauseBackend(Host.backend("web-2"));
                host.api().resumeBackend(Host.backend("web-2"));
              },
              () -> host.api().reloadConfig(ReloadConfigRequest.getDefaultInstance()),
              () -> host.api().syncVPPLBState(SyncVPPLBStateRequest.getDefaultInstance()));
      calls.stream()
          .map(
              call ->
                  CompletableFuture.runAsync(
                      () -> IntStream.range(0, 30).forEach(_ -> call.run()), callers))
          .toList()
          .forEach(CompletableFuture::join);
      Eventually.holds(() -> assertThat(host.vpp.buckets()).containsExactly(674, 350, 0));
      assertThat(host.tap.writes()).isNotEmpty().allMatch(write -> write.startsWith("set-weight"));
      assertThat(host.agent.program().logged("vpp-lb-sync-error")).isEmpty();
    }
  }

  @Test
  void frozenVppHoldsUpNeitherScrapesNorOverridesAndCatchesUpOnThawing() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start())) {
      host.vpp.freeze();
      assertThat(host.api().pauseBackend(Host.backend("web-1")).getState()).isEqualTo("paused");
      Eventually.holds(() -> assertThat(host.agent.metric("maglev_vpp_connected")).hasValue(0));
      host.api().resumeBackend(Host.backend("web-1"));
      host.api().disableBackend(Host.backend("web-2"));
      host.vpp.thaw();
      Eventually.holds(() -> assertThat(host.vpp.buckets()).containsExactly(1024, 0, 0));
    }
  }

  @Test
  void reflectionAndVppCanBeSwitchedOff() throws IOException {
    Path file = Files.writeString(folder.resolve("maglev.yaml"), Examples.onLoopback(1));
    try (AgentProcess agent = AgentProcess.start("--config=" + file, "-reflection=false");
        var channel = new AgentChannel(agent.server(), Optional.empty(), Optional.empty())) {
      assertThatThrownBy(
              ServerReflectionGrpc.newBlockingV2Stub(channel.grpc()).serverReflectionInfo()::read)
          .hasMessageStartingWith("UNIMPLEMENTED");
      assertFails(
          () ->
              MaglevGrpc.newBlockingStub(channel.grpc())
                  .getVPPInfo(GetVPPInfoRequest.getDefaultInstance()),
          Status.Code.UNAVAILABLE,
          "--vpp-api-addr is empty");
      assertThat(agent.get("/readyz").statusCode()).isEqualTo(200);
    }
  }

  @Test
  void syncIsRefusedWhileHandsOff() throws IOException {
    try (var host =
        new Host(
            folder, LabVpp.start(), yaml -> yaml.replaceAll("(startup-m..-delay): .*", "$1: 1h"))) {
      host.agent.program().awaitLogged("vpp-connect");
      assertFails(
          () -> host.api().syncVPPLBState(SyncVPPLBStateRequest.getDefaultInstance()),
          Status.Code.FAILED_PRECONDITION,
          "warming up");
      host.api().disableBackend(Host.backend("web-1"));
      assertThat(host.tap.writes()).isEmpty();
    }
  }

  @Test
  void vppWithoutWeightsIsAnnouncedOnceAndEverywhere() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start(VppKind.UNWEIGHTED))) {
      host.vpp.restart();
      Eventually.holds(() -> assertThat(host.vpp.buckets()).containsExactly(512, 512));
      assertThat(host.agent.program().logged("vpp-weights-unsupported")).hasSize(1);
      assertThat(host.api().getVPPInfo(GetVPPInfoRequest.getDefaultInstance()).getNotice())
          .contains("count as equal");
      assertThat(host.agent.metric("maglev_vpp_weights_supported")).hasValue(0);
      assertThat(
              host.api()
                  .getStatus(GetStatusRequest.getDefaultInstance())
                  .getWeightWarnings(0)
                  .getWarning())
          .startsWith("weights from 50 to 100");
    }
  }

  static void assertFails(ThrowingCallable call, Status.Code code, String sentence) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            StatusRuntimeException.class,
            failure -> {
              assertThat(failure.getStatus().getCode()).isEqualTo(code);
              assertThat(failure.getStatus().getDescription()).contains(sentence);
            });
  }
}
