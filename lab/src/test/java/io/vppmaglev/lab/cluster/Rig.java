package io.vppmaglev.lab.cluster;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vppmaglev.crds.client.ApiServer;
import io.vppmaglev.crds.v1alpha1.AddressPoolResource;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.Json;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.crds.v1alpha1.StatusCondition;
import io.vppmaglev.crds.v1alpha1.UserResource;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.operator.reconcile.ClusterOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** An operator and agents around a cluster, which is emptied again afterwards. */
final class Rig implements AutoCloseable {
  final LabCluster cluster;
  final KubernetesClient client;
  private final List<FakeAgent> agents = new ArrayList<>();
  private MeterRegistry metrics = new SimpleMeterRegistry();
  private ClusterOperator operator;
  private int markers;

  Rig(LabCluster cluster) {
    this.cluster = cluster;
    client = cluster.client();
  }

  KubernetesClient newClient() {
    return ApiServer.client(client.getConfiguration());
  }

  /** The example, programmed on one node. */
  FakeAgent serveExample() {
    cluster.addNode("lb-1", LabCluster.BALANCER, "203.0.113.1");
    cluster.apply(Examples.file("cluster.yaml"));
    startOperator(newClient());
    FakeAgent agent = agent("lb-1", newClient());
    awaitFrontend("web", "Programmed", "Programmed");
    return agent;
  }

  void startOperator(KubernetesClient through) {
    metrics = new SimpleMeterRegistry();
    operator = ClusterOperator.start(through, metrics);
    Eventually.holds(() -> assertThat(operator.whyNotReady()).isEmpty());
  }

  void stopOperator() {
    if (operator != null) {
      operator.close();
    }
    operator = null;
  }

  void restartOperator() {
    stopOperator();
    startOperator(newClient());
  }

  FakeAgent agent(String node, KubernetesClient through) {
    agents.add(new FakeAgent(node, through));
    return agents.getLast();
  }

  /**
   * The requests to write that the running operator has made, for every kind but that of {@link
   * #settle}.
   */
  int operatorWrites() {
    return (int)
        metrics.find("maglev.operator.writes").counters().stream()
            .filter(counter -> !"HealthCheck".equals(counter.getId().getTag("kind")))
            .mapToDouble(Counter::count)
            .sum();
  }

  /** Waits until the operator has planned twice more, by giving it unused checks to answer. */
  void settle() {
    for (int i = 0; i < 2; i++) {
      String name = "marker-" + markers++;
      cluster.apply(
          Documents.resource("HealthCheck", name, "{type: ICMP, interval: 1s, timeout: 1s}"));
      awaitReason(HealthCheckResource.class, name, "Accepted", "Accepted");
    }
  }

  <R extends HasMetadata> Resource<R> resource(Class<R> kind, String name) {
    return client.resources(kind).withName(name);
  }

  /** Replaces the value at a JSON pointer. */
  void set(Class<? extends HasMetadata> kind, String name, String pointer, Object value) {
    resource(kind, name)
        .patch(
            PatchContext.of(PatchType.JSON),
            Json.canonical(List.of(Map.of("op", "add", "path", pointer, "value", value))));
  }

  <R extends HasMetadata, V> Map<String, V> each(Class<R> kind, Function<R, V> aspect) {
    return client.resources(kind).list().getItems().stream()
        .collect(toMap(resource -> resource.getMetadata().getName(), aspect));
  }

  Map<String, String> versions(Class<? extends HasMetadata> kind) {
    return each(kind, resource -> resource.getMetadata().getResourceVersion());
  }

  StatusCondition awaitFrontend(String name, String type, String reason) {
    return awaitReason(FrontendResource.class, name, type, reason);
  }

  /** Waits for a condition on the resource's present generation. */
  StatusCondition awaitReason(
      Class<? extends UserResource<?>> kind, String name, String type, String reason) {
    var found = new AtomicReference<StatusCondition>();
    Eventually.holds(
        () -> {
          UserResource<?> resource = resource(kind, name).get();
          assertThat(
                  Optional.ofNullable(resource.getStatus())
                      .flatMap(status -> status.condition(type)))
              .as("%s of %s", type, name)
              .hasValueSatisfying(
                  condition -> {
                    assertThat(condition.reason()).as(condition.message()).isEqualTo(reason);
                    assertThat(condition.observedGeneration())
                        .isEqualTo(resource.getMetadata().getGeneration());
                    found.set(condition);
                  });
        });
    return found.get();
  }

  @Override
  public void close() {
    stopOperator();
    agents.forEach(FakeAgent::close);
    List.of(
            FrontendResource.class,
            BackendResource.class,
            HealthCheckResource.class,
            NodeGroupResource.class,
            AddressPoolResource.class,
            NodeConfigResource.class,
            ConfigSliceResource.class,
            Node.class)
        .forEach(kind -> client.resources(kind).delete());
    client.leases().delete();
    client.v1().events().delete();
  }
}
