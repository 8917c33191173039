package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.proto.AgentStatus;
import io.vppmaglev.proto.FrontendInfo;
import io.vppmaglev.proto.GetStatusRequest;
import io.vppmaglev.proto.OverrideInfo;
import io.vppmaglev.proto.ReloadConfigRequest;
import io.vppmaglev.proto.SetWeightRequest;
import io.vppmaglev.proto.SyncVPPLBStateRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pauses, weights and the like over gRPC, as they reach VPP. */
class OverridesApiTest {
  @TempDir Path folder;

  @Test
  void overridesReachVppAndShowInTheStatus() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start())) {
      var api = host.api();
      assertThat(api.pauseBackend(Host.backend("web-1")).getState()).isEqualTo("paused");
      assertThat(api.disableBackend(Host.backend("web-2")).getEnabled()).isFalse();
      Eventually.holds(() -> assertThat(host.vpp.buckets()).containsExactly(0, 0, 1024));
      Rpc.assertFails(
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
      Rpc.assertFails(
          () -> api.setFrontendPoolBackendWeight(weight.setWeight(101).build()),
          Status.Code.INVALID_ARGUMENT,
          "weight must be 0 to 100");
      Rpc.assertFails(
          () -> api.setFrontendPoolBackendWeight(weight.setWeight(1).setPool("fallback").build()),
          Status.Code.NOT_FOUND,
          "\"web-1\" not found");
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
}
