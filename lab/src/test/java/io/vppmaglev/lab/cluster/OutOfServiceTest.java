package io.vppmaglev.lab.cluster;

import static io.vppmaglev.lab.program.ExampleBackends.SPARE;
import static io.vppmaglev.lab.program.ExampleBackends.WEB_1;
import static io.vppmaglev.lab.program.ExampleBackends.WEB_2;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Node;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.lab.Eventually;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Backends and nodes that are taken out on purpose, as VPP sees it. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class OutOfServiceTest extends AgentFixture {
  @Test
  void pausedDrainsAndDisabledFlushesAndBothOutlastARestart() throws IOException {
    node.serveExample();
    rig.set(BackendResource.class, "web-1", "/spec/state", "Paused");
    node.awaitServing(WEB_2);
    rig.set(BackendResource.class, "web-2", "/spec/state", "Disabled");
    rig.awaitReason(BackendResource.class, "web-2", "InService", "OutOfService");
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
}
