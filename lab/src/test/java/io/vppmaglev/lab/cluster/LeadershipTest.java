package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.NamespaceBuilder;
import io.fabric8.kubernetes.api.model.coordination.v1.Lease;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.operator.reconcile.ClusterOperator;
import io.vppmaglev.operator.reconcile.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Operators that compete, lose the API server or are removed. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class LeadershipTest extends ClusterFixture {
  private final List<ClusterOperator> operators = new ArrayList<>();

  @AfterEach
  void stopCandidates() {
    operators.forEach(ClusterOperator::close);
  }

  private ClusterOperator candidate(
      KubernetesClient client, MeterRegistry metrics, String namespace, int leaseSeconds) {
    var operator =
        ClusterOperator.start(
            client, metrics, new Settings(namespace, true, Duration.ofSeconds(leaseSeconds)));
    operators.add(operator);
    Eventually.holds(() -> assertThat(operator.whyNotReady()).isEmpty());
    return operator;
  }

  private static double writes(MeterRegistry metrics) {
    return metrics.find("maglev.operator.writes").counters().stream()
        .mapToDouble(Counter::count)
        .sum();
  }

  @Test
  void leaderThatCannotRenewStopsBeforeAnotherStarts() throws IOException {
    FakeAgent agent = rig.serveExample();
    rig.stopOperator();
    try (var gateway = new Gateway(rig.cluster)) {
      var firstMetrics = new SimpleMeterRegistry();
      var secondMetrics = new SimpleMeterRegistry();
      ClusterOperator first = candidate(gateway.newClient(), firstMetrics, "default", 4);
      Eventually.holds(() -> assertThat(first.isLeading()).isTrue());
      ClusterOperator second = candidate(rig.newClient(), secondMetrics, "default", 4);
      rig.settle();
      assertThat(writes(secondMetrics)).isZero();

      gateway.fail();
      rig.resource(BackendResource.class, "web-2").delete();
      Eventually.holds(() -> assertThat(second.isLeading()).isTrue());
      assertThat(first.isLeading()).isFalse();
      double written = writes(firstMetrics);
      Eventually.holds(() -> assertThat(agent.backends("web")).containsExactly("web-1", "spare"));

      gateway.recover();
      Eventually.holds(() -> assertThat(first.whyNotReady()).isEmpty());
      rig.settle();
      assertThat(writes(firstMetrics)).isEqualTo(written);
      assertThat(first.isAlive()).isTrue();
      first.close();
    }
  }

  @Test
  void leaderThatStopsHandsOverWithoutTheLeaseRunningOut() {
    rig.serveExample();
    rig.settle();
    rig.stopOperator();
    var metrics = new SimpleMeterRegistry();
    ClusterOperator first = candidate(rig.newClient(), new SimpleMeterRegistry(), "default", 3600);
    Eventually.holds(() -> assertThat(first.isLeading()).isTrue());
    ClusterOperator second = candidate(rig.newClient(), metrics, "default", 4);
    first.close();
    Eventually.holds(() -> assertThat(second.isLeading()).isTrue());
    assertThat(writes(metrics)).isZero();
  }

  @Test
  void watchThatStaysDownWhileTheServerAnswersFailsLiveness() throws IOException {
    try (var gateway = new Gateway(rig.cluster)) {
      var operator =
          ClusterOperator.start(
              gateway.newClient(),
              new SimpleMeterRegistry(),
              new Settings("default", false, Duration.ofSeconds(1)));
      operators.add(operator);
      Eventually.holds(() -> assertThat(operator.isLeading()).isTrue());
      gateway.breakWatches("backends");
      Eventually.holds(() -> assertThat(operator.isAlive()).isFalse());
      assertThat(operator.whyNotReady()).get().asString().contains("stays down");

      // A restart would not help while the whole server is away.
      gateway.fail();
      Eventually.holds(() -> assertThat(operator.isAlive()).isTrue());
      operator.close();
    }
  }

  /** The lab has no namespace controller, so the test deletes what that would. */
  @Test
  void nothingHoldsUpTheDeletionOfTheOperatorsNamespace() {
    rig.client
        .resource(new NamespaceBuilder().withNewMetadata().withName("doomed").endMetadata().build())
        .create();
    rig.cluster.addNode("lb-1", LabCluster.BALANCER, "203.0.113.1");
    rig.cluster.apply(
        Documents.resource("NodeGroup", "default", "{}")
            + Documents.resource(
                "HealthCheck", "c, namespace: doomed", "{type: ICMP, interval: 1s, timeout: 1s}")
            + Documents.resource(
                "Backend", "b, namespace: doomed", "{address: 198.51.100.10, healthCheck: c}")
            + Documents.resource(
                "Frontend",
                "f, namespace: doomed",
                "{address: 192.0.2.1, pools: [{name: p, backends: [{name: b}]}]}"));
    ClusterOperator operator = candidate(rig.newClient(), new SimpleMeterRegistry(), "doomed", 4);
    Eventually.holds(
        () ->
            assertThat(
                    rig.client
                        .resources(FrontendResource.class)
                        .inNamespace("doomed")
                        .withName("f")
                        .get()
                        .getStatus())
                .isNotNull());

    rig.client.namespaces().withName("doomed").delete();
    operator.close();
    List.of(HealthCheckResource.class, BackendResource.class, FrontendResource.class, Lease.class)
        .forEach(
            kind -> {
              var contents = rig.client.resources(kind).inNamespace("doomed");
              assertThat(contents.delete()).isNotEmpty();
              assertThat(contents.list().getItems()).isEmpty();
            });
  }
}
