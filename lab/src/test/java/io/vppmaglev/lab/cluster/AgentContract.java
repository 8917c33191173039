package io.vppmaglev.lab.cluster;

import static io.vppmaglev.lab.program.ExampleBackends.SPARE;
import static io.vppmaglev.lab.program.ExampleBackends.WEB_1;
import static io.vppmaglev.lab.program.ExampleBackends.WEB_2;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.api.model.coordination.v1.Lease;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.Census;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.KernelRoutes;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.WebBackend;
import io.vppmaglev.proto.BackendRequest;
import io.vppmaglev.proto.SetWeightRequest;
import io.vppmaglev.proto.UndrainNodeRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a real maglevd does in a cluster, on whichever API server. */
abstract class AgentContract {
  private static final String SET_WEIGHT = "set-weight 192.0.2.1/32 tcp/80 ";

  @TempDir Path folder;
  Rig rig;
  Balancer node;

  abstract LabCluster cluster();

  @BeforeEach
  void rigUp() throws IOException {
    rig = new Rig(cluster());
    node = new Balancer(rig, folder);
  }

  @AfterEach
  void rigDown() throws IOException {
    if (node != null) {
      node.close();
    }
    if (rig != null) {
      rig.close();
    }
  }

  @Test
  void reportFollowsHealthOverridesAndVppAndIsOtherwiseLeftAlone() throws IOException {
    node.serveExample("--lease-duration=2s");
    node.awaitReport(
        report -> {
          assertThat(report.phase()).isEqualTo("Done");
          assertThat(report.vppConnected()).isTrue();
          assertThat(report.vppVersion()).isNotBlank();
          assertThat(report.vppWeighted()).isTrue();
          assertThat(report.lease()).isEqualTo("default/maglevd-lb-1");
          assertThat(report.frontends()).isEqualTo(new Census("Pool0", null));
          assertThat(report.backends()).isEqualTo(new Census("Up", null));
        });
    node.awaitNode("Ready", "Ready");
    node.awaitNode("Fresh", "Fresh");
    assertThat(lease().getMetadata().getOwnerReferences())
        .singleElement()
        .satisfies(
            owner ->
                assertThat(owner.getUid())
                    .isEqualTo(
                        rig.resource(NodeConfigResource.class, "lb-1")
                            .get()
                            .getMetadata()
                            .getUid()));
    Map<String, String> versions = rig.versions(NodeConfigResource.class);
    awaitRenewals(5);
    assertThat(rig.versions(NodeConfigResource.class)).isEqualTo(versions);

    node.agent.call(
        api -> api.pauseBackend(BackendRequest.newBuilder().setName("web-1.default").build()));
    node.agent.call(
        api ->
            api.setFrontendPoolBackendWeight(
                SetWeightRequest.newBuilder()
                    .setFrontend("web.default")
                    .setPool("primary")
                    .setBackend("web-2.default")
                    .setWeight(0)
                    .build()));
    node.awaitReport(
        report -> {
          assertThat(report.overriddenBackends()).containsExactly("web-1.default");
          assertThat(report.overriddenFrontends()).containsExactly("web.default");
          assertThat(report.frontends().usual()).isEqualTo("Pool1");
          assertThat(report.backends())
              .isEqualTo(new Census("Up", Map.of("Paused", List.of("web-1.default"))));
        });
    rig.awaitFrontend("web", "Overridden", "Overridden");

    node.vpp.stop();
    node.awaitNode("Ready", "VppDisconnected");
    node.kill();
    node.awaitNode("Fresh", "LeaseExpired");
  }

  @Test
  void backendThatFailsDuringAnOutageIsTakenOutAndWatchesResume() throws IOException {
    node.serveExample();
    node.gateway.fail();
    node.backends.web1.close();
    node.awaitServing(WEB_2);
    node.agent.program().awaitLogged("cluster-watch-lost");
    assertThat(node.tap.writes()).containsExactly(SET_WEIGHT + WEB_1 + " 0 flush");
    assertThat(node.agent.get("/healthz").statusCode()).isEqualTo(200);
    assertThat(node.agent.get("/readyz").statusCode()).isEqualTo(200);

    rig.set(BackendResource.class, "web-2", "/spec/state", "Paused");
    node.gateway.recover();
    node.awaitServing(SPARE);
    rig.awaitReason(BackendResource.class, "web-1", "Ready", "Down");
  }

  @Test
  void routesOutlastAnOutageAndSoDoesTheAnnotationsDrain() throws IOException {
    Skip.because(Netns.unavailable());
    try (var netns = Netns.create();
        var _ = netns.enter(() -> WebBackend.start(WEB_1, node.backends.port()))) {
      node.applyExample();
      rig.set(
          NodeGroupResource.class, "default", "/spec/healthChecker", Map.of("netns", netns.name()));
      rig.set(NodeGroupResource.class, "default", "/spec/announce", Map.of("table", 100));
      node.restart();
      node.awaitNode("Announced", "Announced");

      node.gateway.fail();
      node.agent.program().awaitLogged("cluster-watch-lost");
      assertThat(node.agent.program().logged("route-withdrawn")).isEmpty();
      node.restart();
      node.awaitReady();
      node.sync();
      assertThat(node.agent.program().logged("route-withdrawn")).isEmpty();
      assertThat(KernelRoutes.of(netns, 100)).containsExactly("192.0.2.1");

      node.gateway.recover();
      rig.set(Node.class, "lb-1", "/metadata/annotations", Map.of("vpp-maglev.io/drain", "true"));
      node.awaitNode("Announced", "Drained");
      node.gateway.fail();
      node.restart();
      node.awaitReady();
      node.agent.call(
          api ->
              assertThat(api.undrainNode(UndrainNodeRequest.getDefaultInstance()).getNotice())
                  .contains("annotation still drains"));
      assertThat(KernelRoutes.of(netns, 100)).isEmpty();
      node.awaitServing(WEB_1);

      node.gateway.recover();
      rig.set(Node.class, "lb-1", "/metadata/annotations", Map.of());
      node.awaitNode("Announced", "Announced");
      assertThat(KernelRoutes.of(netns, 100)).containsExactly("192.0.2.1");
    }
  }

  @Test
  void agentRestartedDuringAnOutageResumesWithoutAWriteAndFailsOver() throws IOException {
    node.serveExample();
    node.gateway.fail();
    node.restart();
    node.agent.program().awaitLogged("state-resumed");
    node.awaitReady();
    node.sync();
    assertThat(node.tap.writes()).isEmpty();
    assertThat(node.agent.metric("maglev_config_provisional")).hasValue(1);

    node.backends.killPrimaries();
    node.awaitServing(SPARE);
    node.vpp.restart();
    node.awaitServing(SPARE);
    assertThat(node.tap.writes()).contains("conf");

    node.gateway.recover();
    rig.awaitFrontend("web", "Ready", "OnFallback");
    assertThat(node.agent.metric("maglev_config_provisional")).hasValue(0);
  }

  @Test
  void staleStateIsUnusedWhileTheServerAnswersAndTakesNothingAwayWhileItDoesNot()
      throws IOException {
    node.serveExample();
    byte[] stale = Files.readAllBytes(node.stateFile);
    rig.cluster.apply(
        Documents.resource("Backend", "late", "{address: 127.0.100.12}")
            + Documents.resource(
                "Frontend",
                "mail",
                "{address: 192.0.2.2, protocol: TCP, port: 25, pools: [{name: p, backends: [{name:"
                    + " late}]}]}"));
    rig.set(FrontendResource.class, "web", "/spec/pools/0/backends/2", Map.of("name", "late"));
    rig.set(NodeGroupResource.class, "default", "/spec/lb/flowTimeout", "77s");
    rig.awaitFrontend("mail", "Programmed", "Programmed");
    node.awaitServing(WEB_1, WEB_2, "127.0.100.12");
    Eventually.holds(() -> assertThat(node.tap.writes()).contains("conf"));

    node.kill();
    Files.write(node.stateFile, stale);
    node.restart();
    node.awaitReady();
    node.sync();
    assertThat(node.agent.program().logged("state-resumed")).isEmpty();
    assertThat(node.tap.writes()).isEmpty();

    node.kill();
    Files.write(node.stateFile, stale);
    node.gateway.fail();
    node.restart();
    node.awaitReady();
    node.sync();
    assertThat(node.tap.writes()).isEmpty();
    node.backends.web1.close();
    node.awaitServing(WEB_2, "127.0.100.12");

    rig.resource(FrontendResource.class, "mail").delete();
    node.gateway.recover();
    Eventually.holds(() -> assertThat(node.vpp.vips()).hasSize(1));
  }

  @Test
  void damagedStateIsIgnoredAndReplaced() throws IOException {
    node.serveExample();
    node.kill();
    String sound = Files.readString(node.stateFile);
    Files.writeString(node.stateFile, sound.replace(WEB_1, "127.0.100.66"));
    node.gateway.fail();
    node.restart();
    assertThat(node.agent.program().awaitLogged("state-ignored").get("err").asText())
        .contains("checksum");
    node.agent.program().awaitLogged("cluster-watch-failed");
    assertThat(node.agent.get("/readyz").body()).isEqualTo("no config yet\n");

    node.gateway.recover();
    node.awaitReady();
    assertThat(node.tap.writes()).isEmpty();
    assertThat(node.stateFile).hasContent(sound);
  }

  @Test
  void pausedDrainsAndDisabledFlushesAndBothOutlastARestart() throws IOException {
    node.serveExample();
    rig.set(BackendResource.class, "web-1", "/spec/state", "Paused");
    node.awaitServing(WEB_2);
    rig.set(BackendResource.class, "web-2", "/spec/state", "Disabled");
    rig.awaitReason(BackendResource.class, "web-2", "Ready", "OutOfService");
    assertThat(node.tap.writes())
        .containsExactly(
            SET_WEIGHT + WEB_1 + " 0",
            SET_WEIGHT + SPARE + " 100",
            SET_WEIGHT + WEB_2 + " 0 flush");

    rig.restartOperator();
    node.restart();
    node.awaitReady();
    node.sync();
    assertThat(node.tap.writes()).isEmpty();
    node.awaitServing(SPARE);
  }

  @Test
  void onlyAReleaseEmptiesVpp() throws IOException {
    node.serveExample();
    rig.resource(Node.class, "lb-1").delete();
    node.awaitNode("Selected", "Retained");
    rig.stopOperator();
    rig.client.resources(ConfigSliceResource.class).delete();
    Eventually.holds(() -> assertThat(node.agent.program().output()).contains("is missing"));
    node.sync();
    assertThat(node.tap.writes()).isEmpty();

    rig.set(NodeConfigResource.class, "lb-1", "/spec/released", true);
    Eventually.holds(() -> assertThat(node.vpp.vips()).isEmpty());
    node.gateway.fail();
    node.restart();
    node.agent.program().awaitLogged("vpp-lb-warmup-complete");
    node.sync();
    assertThat(node.vpp.vips()).isEmpty();

    node.gateway.recover();
    rig.cluster.addNode("lb-1", LabCluster.BALANCER, "203.0.113.1");
    rig.startOperator(rig.newClient());
    node.awaitServing(WEB_1, WEB_2);
  }

  @Test
  void nodeWithoutANodeConfigIsReadyAndLeavesVppAlone() throws IOException {
    node.serveExample();
    rig.stopOperator();
    rig.resource(NodeConfigResource.class, "lb-1").delete();
    node.restart();
    node.awaitReady();
    assertThat(node.agent.program().logged("config-loaded")).isEmpty();

    rig.set(
        NodeGroupResource.class,
        "default",
        "/spec/lb",
        Map.of("startupMinDelay", "5m", "startupMaxDelay", "10m"));
    rig.startOperator(rig.newClient());
    node.awaitReport(report -> assertThat(report.phase()).isEqualTo("HandsOff"));
    assertThat(node.agent.get("/readyz").body()).isEqualTo("warming up\n");
    assertThat(node.tap.writes()).isEmpty();
  }

  void awaitRenewals(int count) {
    var seen = new HashSet<Object>();
    Eventually.holds(
        () -> {
          Optional.ofNullable(lease()).ifPresent(lease -> seen.add(lease.getSpec().getRenewTime()));
          assertThat(seen).hasSizeGreaterThan(count);
        });
  }

  Lease lease() {
    return rig.client.leases().withName("maglevd-lb-1").get();
  }
}
