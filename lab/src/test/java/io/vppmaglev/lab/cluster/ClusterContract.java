package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import io.fabric8.kubernetes.api.model.Node;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.cluster.ClusterSource;
import io.vppmaglev.core.config.AdminState;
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
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.program.Examples;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** What the operator and the agents' source do together, on any API server. */
abstract class ClusterContract {
  Rig rig;

  abstract LabCluster cluster();

  /** Stores a Backend whose spec the Java type cannot hold. */
  abstract void storeUnparseable(String yaml);

  @BeforeEach
  void rigUp() {

    rig = new Rig(cluster());
  }

  @AfterEach
  void rigDown() {
    if (rig != null) {
      rig.close();
    }
  }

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

    FakeAgent restarted = startAgentAndAwaitLog("cluster-config-changing");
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

  private FakeAgent startAgentAndAwaitLog(String event) {
    return awaitLog(event, () -> rig.agent("lb-1", rig.newClient()));
  }

  private static <T> T awaitLog(String event, Supplier<T> cause) {
    var events = ConcurrentHashMap.<String>newKeySet();
    var tap =
        new AppenderBase<ILoggingEvent>() {
          @Override
          protected void append(ILoggingEvent line) {
            events.add(line.getMessage());
          }
        };
    var logger = (Logger) LoggerFactory.getLogger(ClusterSource.class);
    tap.start();
    logger.addAppender(tap);
    logger.setLevel(Level.DEBUG);
    try {
      T result = cause.get();
      Eventually.holds(() -> assertThat(events).contains(event));
      return result;
    } finally {
      logger.detachAppender(tap);
      logger.setLevel(null);
    }
  }

  @Test
  void whatIsDeletedOrEditedByHandIsIgnoredAndRepaired() {
    FakeAgent agent = rig.serveExample();
    rig.stopOperator();
    rig.set(ConfigSliceResource.class, "default-0", "/spec/content/frontends", Map.of());
    FakeAgent restarted = startAgentAndAwaitLog("cluster-config-awaited");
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
          awaitLog(
              "cluster-config-overtaken",
              () -> {
                rig.set(FrontendResource.class, "web", "/spec/nodeGroup", "edge");
                return agent;
              });
      assertThat(agent.configs).hasSize(1);
    }
  }

  @Test
  void agentKeepsASourceAddressThatIsRemovedByHand() {
    FakeAgent agent = rig.serveExample();
    rig.stopOperator();
    rig.set(NodeConfigResource.class, "lb-1", "/spec/lb", Map.of());
    Eventually.holds(() -> assertThat(agent.configs).hasSize(2));
    assertThat(agent.configs.getLast().frontends()).containsOnlyKeys("web.default");
  }

  @Test
  void mistakesChangeNothingThatIsServedAlsoOverARestart() {
    FakeAgent agent = rig.serveExample();
    rig.set(
        FrontendResource.class,
        "web",
        "/spec/pools",
        List.of(Map.of("name", "p", "backends", List.of(Map.of("name", "wbe-1")))));
    assertThat(rig.awaitFrontend("web", "Accepted", "NoBackends").message())
        .contains("goes on serving");
    assertThat(rig.awaitFrontend("web", "ResolvedRefs", "BackendNotFound").message())
        .contains("did you mean \"web-1\"");
    rig.awaitFrontend("web", "Programmed", "NotAccepted");

    rig.set(BackendResource.class, "web-1", "/spec/healthCheck", "htpp");
    rig.resource(HealthCheckResource.class, "http").delete();
    rig.awaitReason(BackendResource.class, "web-1", "ResolvedRefs", "HealthCheckNotFound");
    rig.awaitReason(BackendResource.class, "web-2", "ResolvedRefs", "HealthCheckNotFound");

    rig.set(
        NodeGroupResource.class,
        "default",
        "/spec/nodeSelector/matchLabels",
        Map.of("typo", "true"));
    rig.awaitReason(NodeGroupResource.class, "default", "ResolvedRefs", "NodesRetained");
    rig.resource(NodeGroupResource.class, "default").delete();
    rig.awaitFrontend("web", "ResolvedRefs", "NodeGroupNotFound");
    rig.resource(Node.class, "lb-1").delete();
    rig.settle();

    rig.restartOperator();
    rig.settle();
    assertThat(rig.operatorWrites()).isZero();
    FakeAgent restarted = rig.agent("lb-1", rig.newClient());
    Eventually.holds(() -> assertThat(restarted.configs).hasSize(1).isEqualTo(agent.configs));

    rig.resource(BackendResource.class, "web-2").delete();
    Eventually.holds(() -> assertThat(agent.backends("web")).containsExactly("web-1", "spare"));
  }

  @Test
  void firstClaimantKeepsItsPortFromAnOlderFrontend() {
    FakeAgent agent = rig.serveExample();
    rig.cluster.apply(
        Documents.resource(
            "Frontend",
            "young",
            "{address: 192.0.2.1, protocol: TCP, port: 443, pools: [{name: p, backends: [{name:"
                + " spare}]}]}"));
    rig.awaitFrontend("young", "Programmed", "Programmed");
    rig.stopOperator();
    rig.set(FrontendResource.class, "web", "/spec/port", 443);
    rig.startOperator(rig.newClient());
    assertThat(rig.awaitFrontend("web", "Accepted", "Conflict").message())
        .contains("default/young");
    assertThat(agent.configs).hasSize(2);

    rig.resource(FrontendResource.class, "young").delete();
    rig.awaitFrontend("web", "Programmed", "Programmed");
    assertThat(agent.configs.getLast().frontends().get("web.default").listener())
        .hasToString("192.0.2.1 tcp/443");
  }

  /** It is met in a watch and then in a list. */
  @Test
  void unparseableResourceAffectsOnlyItself() {
    FakeAgent agent = rig.serveExample();
    storeUnparseable(
        Documents.resource("Backend", "odd", "{address: 198.51.100.99, state: Draining}"));
    assertThat(rig.awaitReason(BackendResource.class, "odd", "Accepted", "Invalid").message())
        .startsWith("spec.state: cannot be \"Draining\"");
    rig.restartOperator();
    rig.resource(BackendResource.class, "web-2").delete();
    Eventually.holds(() -> assertThat(agent.backends("web")).containsExactly("web-1", "spare"));
  }

  @Test
  void deletionDuringAnOutageIsNoticed() throws IOException {
    rig.serveExample().close();
    rig.stopOperator();
    try (var gateway = new Gateway(rig.cluster)) {
      rig.startOperator(gateway.newClient());
      FakeAgent agent = rig.agent("lb-1", gateway.newClient());
      Eventually.holds(() -> assertThat(agent.configs).hasSize(1));

      gateway.fail();
      Eventually.holds(
          () -> assertThat(List.of("backends", "configslices")).allMatch(gateway::hasRefused));
      rig.resource(BackendResource.class, "web-2").delete();
      agent.answer(new SyncReport.Pending("VPP is away"));
      gateway.recover();

      Eventually.holds(() -> assertThat(agent.backends("web")).containsExactly("web-1", "spare"));
      assertThat(gateway.hasExpired("backends")).isTrue();
      assertThat(agent.configs).hasSize(2);
      assertThat(rig.awaitFrontend("web", "Programmed", "Pending").message())
          .contains("VPP is away");
      rig.stopOperator();
    }
  }

  @Test
  void agentThatStartsDuringAnOutageCatchesUp() throws IOException {
    rig.serveExample().close();
    try (var gateway = new Gateway(rig.cluster)) {
      gateway.fail();
      FakeAgent agent = rig.agent("lb-1", gateway.newClient());
      Eventually.holds(
          () -> assertThat(List.of("nodeconfigs", "configslices")).allMatch(gateway::hasRefused));
      gateway.recover();
      Eventually.holds(
          () -> assertThat(agent.backends("web")).containsExactly("web-1", "web-2", "spare"));
    }
  }
}
