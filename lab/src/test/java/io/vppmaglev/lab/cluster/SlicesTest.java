package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import io.vppmaglev.core.config.AdminState;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.lab.Eventually;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What an agent makes of slices that are half written, edited by hand or overtaken. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class SlicesTest extends ClusterFixture {
  @Test
  void editingABackendRewritesOnlyItsSliceHoweverManyNodes() {
    FakeAgent agent = serveTwoSlices();
    rig.stopOperator();
    IntStream.rangeClosed(2, 30)
        .forEach(i -> rig.cluster.addNode("lb-" + i, LabCluster.BALANCER, "203.0.113." + i));
    rig.startOperator(rig.newClient());
    Map<String, String> slices = rig.versions(ConfigSliceResource.class);
    Map<String, Long> nodes =
        rig.each(NodeConfigResource.class, node -> node.getMetadata().getGeneration());

    rig.set(BackendResource.class, "b49", "/spec/state", "Paused");
    Eventually.holds(
        () ->
            assertThat(agent.configs.getLast().backend("b49.default").state())
                .isEqualTo(AdminState.PAUSED));
    rig.settle();
    assertThat(Maps.difference(slices, rig.versions(ConfigSliceResource.class)).entriesDiffering())
        .containsOnlyKeys("default-1");
    assertThat(rig.each(NodeConfigResource.class, node -> node.getMetadata().getGeneration()))
        .hasSize(30)
        .isEqualTo(nodes);
  }

  @Test
  void agentNeverActsOnHalfAChange() {
    FakeAgent agent = serveTwoSlices();
    agent.close();
    ConfigSliceSpec older = rig.resource(ConfigSliceResource.class, "default-1").get().spec();
    rig.set(BackendResource.class, "shared", "/spec/address", "198.51.100.201");
    Eventually.holds(
        () ->
            assertThat(rig.resource(ConfigSliceResource.class, "default-1").get().spec())
                .isNotEqualTo(older));
    rig.stopOperator();
    // As if the operator had died between its two writes.
    rig.set(ConfigSliceResource.class, "default-1", "/spec", older);

    FakeAgent restarted =
        SourceLog.await("cluster-config-changing", () -> rig.agent("lb-1", rig.newClient()));
    assertThat(restarted.configs).isEmpty();
    rig.startOperator(rig.newClient());
    Eventually.holds(
        () ->
            assertThat(restarted.configs)
                .singleElement()
                .satisfies(
                    config -> {
                      assertThat(config.frontends()).hasSize(11);
                      assertThat(config.backend("shared.default").address())
                          .hasToString("198.51.100.201");
                    }));
  }

  @Test
  void whatIsDeletedOrEditedByHandIsIgnoredAndRepaired() {
    FakeAgent agent = rig.serveExample();
    rig.stopOperator();
    rig.set(ConfigSliceResource.class, "default-0", "/spec/content/frontends", Map.of());
    FakeAgent restarted =
        SourceLog.await("cluster-config-awaited", () -> rig.agent("lb-1", rig.newClient()));
    assertThat(restarted.configs).isEmpty();
    rig.startOperator(rig.newClient());
    Eventually.holds(() -> assertThat(restarted.configs).isEqualTo(agent.configs));

    rig.resource(ConfigSliceResource.class, "default-0").delete();
    rig.resource(NodeConfigResource.class, "lb-1").delete();
    Eventually.holds(
        () ->
            assertThat(
                    Optional.ofNullable(rig.resource(NodeConfigResource.class, "lb-1").get())
                        .map(NodeConfigResource::getStatus))
                .isPresent());
    rig.awaitFrontend("web", "Programmed", "Programmed");
    assertThat(agent.configs).hasSize(1);
  }

  @Test
  void agentKeepsASourceAddressThatIsRemovedByHand() {
    FakeAgent agent = rig.serveExample();
    rig.stopOperator();
    rig.set(NodeConfigResource.class, "lb-1", "/spec/lb", Map.of());
    Eventually.holds(() -> assertThat(agent.configs).hasSize(2));
    assertThat(agent.configs.getLast().frontends()).containsOnlyKeys("web.default");
  }

  /** Ten addresses, so two slices, that each have a backend of their own and share another. */
  private FakeAgent serveTwoSlices() {
    var fleet =
        new StringBuilder(Documents.resource("Backend", "shared", "{address: 198.51.100.200}"));
    for (int i = 40; i < 50; i++) {
      fleet
          .append(Documents.resource("Backend", "b" + i, "{address: 198.51.100.1" + i + "}"))
          .append(
              Documents.resource(
                  "Frontend",
                  "f" + i,
                  "{address: 192.0.2."
                      + i
                      + ", pools: [{name: p, backends: [{name: shared}, {name: b"
                      + i
                      + "}]}]}"));
    }
    rig.cluster.apply(fleet.toString());
    FakeAgent agent = rig.serveExample();
    assertThat(rig.versions(ConfigSliceResource.class)).containsOnlyKeys("default-0", "default-1");
    return agent;
  }
}
