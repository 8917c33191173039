package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.grpc.Status;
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
import io.vppmaglev.proto.PoolBackendInfo;
import io.vppmaglev.proto.PoolInfo;
import io.vppmaglev.proto.TransitionRecord;
import io.vppmaglev.proto.VPPInfo;
import io.vppmaglev.proto.VPPLBAS;
import io.vppmaglev.proto.VPPLBState;
import io.vppmaglev.proto.VPPLBVIPCounters;
import io.vppmaglev.proto.transport.AgentChannel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the agent tells over gRPC. */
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

      Rpc.assertFails(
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
  void reflectionAndVppCanBeSwitchedOff() throws IOException {
    Path file = Files.writeString(folder.resolve("maglev.yaml"), Examples.onLoopback(1));
    try (AgentProcess agent = AgentProcess.start("--config=" + file, "-reflection=false");
        var channel = new AgentChannel(agent.server(), Optional.empty(), Optional.empty())) {
      assertThatThrownBy(
              ServerReflectionGrpc.newBlockingV2Stub(channel.grpc()).serverReflectionInfo()::read)
          .hasMessageStartingWith("UNIMPLEMENTED");
      Rpc.assertFails(
          () ->
              MaglevGrpc.newBlockingStub(channel.grpc())
                  .getVPPInfo(GetVPPInfoRequest.getDefaultInstance()),
          Status.Code.UNAVAILABLE,
          "--vpp-api-addr is empty");
      assertThat(agent.get("/readyz").statusCode()).isEqualTo(200);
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
}
