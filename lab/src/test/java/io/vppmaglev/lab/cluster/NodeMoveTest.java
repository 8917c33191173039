package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.lab.Eventually;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A node that follows its frontends to another group. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class NodeMoveTest extends ClusterFixture {
  @Test
  void nodeThatMovesWithItsFrontendsNeverDropsThem() {
    FakeAgent agent = rig.serveExample();
    rig.cluster.apply(Documents.resource("NodeGroup", "edge", "{}"));
    rig.set(
        NodeGroupResource.class, "default", "/spec/nodeSelector/matchLabels", Map.of("no", "node"));
    rig.awaitReason(NodeGroupResource.class, "edge", "ResolvedRefs", "NodesRetained");
    rig.set(FrontendResource.class, "web", "/spec/nodeGroup", "edge");
    rig.awaitFrontend("web", "Programmed", "Programmed");
    assertThat(agent.configs)
        .allSatisfy(config -> assertThat(config.frontends()).containsOnlyKeys("web.default"));
    assertThat(rig.resource(NodeConfigResource.class, "lb-1").get().spec().sinceRevision())
        .isEqualTo(rig.resource(ConfigSliceResource.class, "edge-0").get().spec().revision());
  }

  @Test
  void nodeThatHearsOfItsEmptiedSlicesBeforeItsMoveKeepsItsFrontends() throws IOException {
    rig.serveExample().close();
    rig.cluster.apply(Documents.resource("NodeGroup", "edge", "{}"));
    rig.set(
        NodeGroupResource.class, "default", "/spec/nodeSelector/matchLabels", Map.of("no", "node"));
    rig.awaitReason(NodeGroupResource.class, "edge", "ResolvedRefs", "NodesRetained");
    try (var gateway = new Gateway(rig.cluster)) {
      FakeAgent agent = rig.agent("lb-1", gateway.newClient());
      Eventually.holds(() -> assertThat(agent.configs).hasSize(1));
      gateway.breakWatches("nodeconfigs");
      var _ =
          SourceLog.await(
              "cluster-config-overtaken",
              () -> {
                rig.set(FrontendResource.class, "web", "/spec/nodeGroup", "edge");
                return agent;
              });
      assertThat(agent.configs).hasSize(1);
    }
  }
}
