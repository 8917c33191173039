package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.lab.Eventually;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What goes on being served after a mistake. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class LastGoodFormTest extends ClusterFixture {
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

  /** The mock stores anything. A real server does as under a later release, with one more value. */
  private void storeUnparseable(String yaml) {
    if (server == SharedServer.MOCK) {
      rig.cluster.apply(yaml);
      return;
    }
    rig.cluster.apply(Documents.crds().replace("- \"Disabled\"", "- \"Draining\""));
    await()
        .ignoreException(KubernetesClientException.class)
        .untilAsserted(() -> rig.cluster.apply(yaml));
    rig.cluster.apply(Documents.crds());
  }
}
