package io.vppmaglev.lab.cluster;

import static io.vppmaglev.lab.program.ExampleBackends.SPARE;
import static io.vppmaglev.lab.program.ExampleBackends.WEB_1;
import static io.vppmaglev.lab.program.ExampleBackends.WEB_2;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Node;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.lab.KernelRoutes;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.WebBackend;
import io.vppmaglev.proto.UndrainNodeRequest;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A real maglevd that loses the API server. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class AgentOutageTest extends AgentFixture {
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
}
