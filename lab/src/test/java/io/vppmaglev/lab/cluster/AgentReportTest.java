package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.crds.v1alpha1.Census;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.proto.BackendRequest;
import io.vppmaglev.proto.SetWeightRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What a real maglevd says of itself in a cluster. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class AgentReportTest extends AgentFixture {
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
}
