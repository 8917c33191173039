package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.lab.Eventually;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Programs that are newer than their CRDs. Only a real server prunes. */
@ParameterizedClass
@EnumSource(value = SharedServer.class, names = "REAL")
class OlderCrdsTest extends AgentFixture {
  @Test
  void sliceThatOlderCrdsCannotHoldWaitsForNewerOnes() {
    FakeAgent agent = rig.serveExample();
    rig.stopOperator();
    var slice = rig.resource(ConfigSliceResource.class, "default-0");
    try {
      rig.cluster.apply(Documents.crds().replace(" listed:", " notYetListed:"));
      Eventually.holds(() -> assertThat(slice.get().getSpec()).isNull());
      rig.set(BackendResource.class, "web-1", "/spec/address", "198.51.100.99");
      String version = slice.get().getMetadata().getResourceVersion();
      rig.startOperator(rig.newClient());
      rig.settle();
      assertThat(slice.get().getMetadata().getResourceVersion()).isEqualTo(version);
    } finally {
      rig.cluster.apply(Documents.crds());
    }
    Eventually.holds(
        () ->
            assertThat(agent.configs.getLast().backend("web-1.default").address())
                .hasToString("198.51.100.99"));
  }

  @Test
  void reportThatOlderCrdsPruneIsNotWrittenOverAndOver() throws IOException {
    try {
      rig.cluster.apply(Documents.crds().replace(" agent:", " notYetAgent:"));
      node.serveExample("--lease-duration=2s");
      rig.awaitFrontend("web", "Programmed", "Programmed");
      awaitRenewals(5);
      double writes = nodeConfigPatches();
      awaitRenewals(6);
      assertThat(rig.resource(NodeConfigResource.class, "lb-1").get().getStatus().agent()).isNull();
      assertThat(nodeConfigPatches()).isPositive().isEqualTo(writes);
    } finally {
      rig.cluster.apply(Documents.crds());
    }
  }

  /** The server's own count, which includes writes that changed nothing. */
  private double nodeConfigPatches() {
    return rig.client
        .raw("/metrics")
        .lines()
        .filter(
            line ->
                line.matches(
                    "apiserver_request_total.*,resource=\"nodeconfigs\".*verb=\"PATCH\".*"))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }
}
