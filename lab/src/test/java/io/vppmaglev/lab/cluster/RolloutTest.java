package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import io.fabric8.kubernetes.api.model.Node;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.core.config.CheckerSettings;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Thresholds;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.program.Examples;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** From resources through the operator to an agent's config, and back to their status. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class RolloutTest extends ClusterFixture {
  @Test
  void exampleAppliedBackwardsReachesAnAgentThatStartedFirst() {
    FakeAgent agent = rig.agent("lb-1", rig.newClient());
    rig.startOperator(rig.newClient());
    for (String document :
        Splitter.on("---\n").splitToList(Examples.file("cluster.yaml")).reversed()) {
      rig.cluster.apply(document);
      rig.settle();
    }
    rig.awaitFrontend("web", "Programmed", "NoNodes");
    assertThat(agent.configs).isEmpty();

    rig.cluster.addNode("lb-1", LabCluster.BALANCER, "203.0.113.1");
    rig.awaitFrontend("web", "Programmed", "Programmed");
    rig.awaitFrontend("web", "Accepted", "Accepted");
    rig.awaitFrontend("web", "ResolvedRefs", "ResolvedRefs");
    Config config = agent.configs.getLast();
    Frontend web = config.frontends().get("web.default");
    assertThat(web.listener()).hasToString("192.0.2.1 tcp/80");
    assertThat(web.buckets().count()).isEqualTo(16384);
    assertThat(web.flushOnDown()).isTrue();
    assertThat(web.pools())
        .extracting(Pool::backends)
        .map(Map::copyOf)
        .containsExactly(
            Map.of("web-1.default", Weight.FULL, "web-2.default", new Weight(50)),
            Map.of("spare.default", Weight.FULL));
    assertThat(config.healthChecks().get("http.default").thresholds())
        .isEqualTo(Thresholds.DEFAULT);
    assertThat(config.checker()).isEqualTo(CheckerSettings.DEFAULT);
    assertThat(config.lb())
        .isEqualTo(
            new LbSettings(
                Optional.of(IpAddress.parse("203.0.113.1")),
                Optional.empty(),
                Duration.ofSeconds(30),
                65536,
                Duration.ofSeconds(40),
                Duration.ofSeconds(1),
                Duration.ofSeconds(10)));
  }

  @Test
  void programmedFollowsEveryNodesReport() {
    rig.serveExample();
    String accepted = rig.awaitFrontend("web", "Accepted", "Accepted").lastTransitionTime();
    rig.cluster.addNode("lb-2", LabCluster.BALANCER, "203.0.113.2");
    assertThat(rig.awaitFrontend("web", "Programmed", "Pending").message())
        .contains("1 of 2 nodes", "lb-2");
    FakeAgent second = rig.agent("lb-2", rig.newClient());
    rig.awaitFrontend("web", "Programmed", "Programmed");
    second.answer(new SyncReport.Refused("no memory"));
    assertThat(rig.awaitFrontend("web", "Programmed", "Refused").message())
        .contains("lb-2: no memory");
    second.answer(new SyncReport.Programmed());

    // The config stays equal, so no agent reports again; the new generation must still get through.
    rig.set(
        FrontendResource.class, "web", "/spec/pools/1/backends", List.of(Map.of("name", "spare")));
    assertThat(rig.awaitFrontend("web", "Programmed", "Programmed").observedGeneration())
        .isEqualTo(2);
    assertThat(second.configs).hasSize(1);
    assertThat(rig.awaitFrontend("web", "Accepted", "Accepted").lastTransitionTime())
        .isEqualTo(accepted);
  }

  @Test
  void deletionsTakeEffect() {
    FakeAgent agent = rig.serveExample();
    rig.resource(BackendResource.class, "web-2").delete();
    Eventually.holds(() -> assertThat(agent.backends("web")).containsExactly("web-1", "spare"));
    assertThat(rig.awaitFrontend("web", "ResolvedRefs", "BackendNotFound").message())
        .contains("\"web-2\"");
    rig.resource(FrontendResource.class, "web").delete();
    Eventually.holds(() -> assertThat(agent.configs.getLast().frontends()).isEmpty());
  }

  @Test
  void nothingIsWrittenWhenNothingChanges() {
    rig.serveExample().close();
    rig.settle();
    Supplier<List<Map<String, String>>> versions =
        () ->
            Stream.of(
                    FrontendResource.class,
                    BackendResource.class,
                    NodeGroupResource.class,
                    NodeConfigResource.class,
                    ConfigSliceResource.class)
                .map(rig::versions)
                .toList();
    List<Map<String, String>> before = versions.get();
    rig.restartOperator();
    FakeAgent restarted = rig.agent("lb-1", rig.newClient());
    Eventually.holds(() -> assertThat(restarted.configs).hasSize(1));
    rig.set(Node.class, "lb-1", "/metadata/annotations", Map.of("unrelated", "x"));
    rig.settle();
    assertThat(rig.operatorWrites()).isZero();
    assertThat(versions.get()).isEqualTo(before);
  }
}
