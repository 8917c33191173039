package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.LoadBalancerIngress;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceBuilder;
import io.fabric8.kubernetes.api.model.discovery.v1.EndpointSlice;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vppmaglev.crds.v1alpha1.AddressPoolResource;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.operator.reconcile.ClusterOperator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Services of type LoadBalancer. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class ServicesTest extends ClusterFixture {
  private FakeAgent agent;

  @BeforeEach
  void serveExample() {
    rig.cluster.addNode("worker", Map.of(), "198.51.100.1");
    agent = rig.serveExample();
  }

  @AfterEach
  void deleteServices() {
    if (rig != null) {
      rig.stopOperator();
      rig.client.services().withLabel("lab").delete();
      rig.client.resources(EndpointSlice.class).withLabel("lab").delete();
    }
  }

  private void service(String name, String fields) {
    rig.cluster.apply(
        "---\napiVersion: v1\nkind: Service\nmetadata: {name: %s, labels: {lab: x}}\nspec: {type: LoadBalancer, loadBalancerClass: vpp-maglev.io/maglev, ports: [{port: 80}], %s}\n"
            .formatted(name, fields));
  }

  private Optional<Service> withStatus(String name) {
    return Optional.of(rig.resource(Service.class, name).get())
        .filter(service -> service.getStatus() != null);
  }

  private List<String> addresses(String name) {
    return withStatus(name).map(service -> service.getStatus().getLoadBalancer()).stream()
        .flatMap(status -> status.getIngress().stream())
        .map(LoadBalancerIngress::getIp)
        .toList();
  }

  private List<String> conditions(String name) {
    return withStatus(name).stream()
        .flatMap(service -> service.getStatus().getConditions().stream())
        .map(condition -> condition.getType() + " " + condition.getReason())
        .toList();
  }

  @Test
  void waitingServiceSaysWhyOutlastsARestartAndTakesOverWhenTheHolderChangesItsType() {
    rig.cluster.apply(Documents.resource("AddressPool", "p", "{addresses: [192.0.2.1-192.0.2.2]}"));
    service("holder", "");
    Eventually.holds(
        () -> assertThat(conditions("holder")).contains("vpp-maglev.io/Programmed Programmed"));
    assertThat(addresses("holder")).containsExactly("192.0.2.2");
    assertThat(agent.backends("holder_tcp-80_ipv4"))
        .containsExactly("lb-1_ipv4.nodes", "worker_ipv4.nodes");

    service("another", "");
    Eventually.holds(
        () ->
            assertThat(rig.client.v1().events().list().getItems())
                .map(event -> event.getInvolvedObject().getName() + " " + event.getReason())
                .contains("another AddressPoolExhausted"));
    assertThat(
            rig.awaitReason(AddressPoolResource.class, "p", "ResolvedRefs", "ResolvedRefs")
                .message())
        .endsWith(": 1");
    rig.settle();
    rig.restartOperator();
    rig.settle();
    assertThat(rig.operatorWrites()).isZero();

    rig.set(Service.class, "holder", "/spec/type", "ClusterIP");
    Eventually.holds(() -> assertThat(addresses("another")).containsExactly("192.0.2.2"));
    assertThat(addresses("holder")).isEmpty();
    Eventually.holds(() -> assertThat(conditions("holder")).isEmpty());

    rig.resource(Service.class, "another").delete();
    rig.resource(Service.class, "holder")
        .edit(
            service ->
                new ServiceBuilder(service)
                    .editSpec()
                    .withType("LoadBalancer")
                    .withLoadBalancerClass("vpp-maglev.io/maglev")
                    .endSpec()
                    .build());
    Eventually.holds(() -> assertThat(addresses("holder")).containsExactly("192.0.2.2"));
  }

  /** Plans overlap with the writes of those before them. */
  @Test
  void burstOfServicesGetsOneAddressEachAndKeepsIt() {
    rig.cluster.apply(Documents.resource("AddressPool", "p", "{addresses: [192.0.2.128/25]}"));
    List<String> names = IntStream.range(0, 40).mapToObj(i -> "s" + (99 - i)).toList();
    names.forEach(name -> service(name, ""));
    Eventually.holds(() -> assertThat(agent.configs.getLast().frontends()).hasSize(41));
    Eventually.holds(
        () ->
            assertThat(names.stream().flatMap(name -> addresses(name).stream()).distinct())
                .hasSize(40));
    assertThat(agent.configs)
        .allSatisfy(
            config ->
                config
                    .frontends()
                    .forEach(
                        (name, frontend) ->
                            assertThat(frontend.listener())
                                .isEqualTo(
                                    agent.configs.getLast().frontends().get(name).listener())));
  }

  @Test
  void localServiceFollowsItsEndpoints() {
    rig.cluster.apply(Documents.resource("AddressPool", "p", "{addresses: [192.0.2.128/25]}"));
    service("a", "externalTrafficPolicy: Local, healthCheckNodePort: 30999");
    Eventually.holds(() -> assertThat(conditions("a")).contains("vpp-maglev.io/Ready NoBackends"));
    rig.cluster.apply(
        """
        apiVersion: discovery.k8s.io/v1
        kind: EndpointSlice
        metadata: {name: a-1, labels: {lab: x, kubernetes.io/service-name: a}}
        addressType: IPv4
        endpoints: [{addresses: [10.0.0.1], nodeName: worker}]
        """);
    Eventually.holds(
        () -> assertThat(agent.backends("a_tcp-80_ipv4")).containsExactly("a_worker_ipv4"));
    rig.resource(EndpointSlice.class, "a-1").delete();
    Eventually.holds(() -> assertThat(agent.backends("a_tcp-80_ipv4")).isEmpty());
  }

  @Test
  void operatorThatMayNotSeeServicesDoesWithoutButNeverRemovesThem() throws IOException {
    rig.stopOperator();
    rig.cluster.apply(Documents.resource("AddressPool", "p", "{addresses: [192.0.2.128/25]}"));
    service("a", "");
    try (var gateway = new Gateway(rig.cluster)) {
      gateway.forbid(Set.of("services"));
      rig.startOperator(gateway.newClient());
      rig.settle();
      assertThat(addresses("a")).isEmpty();
      gateway.forbid(Set.of());
      Eventually.holds(() -> assertThat(agent.backends("a_tcp-80_ipv4")).isNotEmpty());
      rig.stopOperator();

      gateway.forbid(Set.of("services"));
      try (var blind = ClusterOperator.start(gateway.newClient(), new SimpleMeterRegistry())) {
        Eventually.holds(
            () ->
                assertThat(blind.whyNotReady())
                    .get()
                    .asString()
                    .startsWith("Services are being served"));
        assertThat(blind.isLeading()).isFalse();
      }
    }
  }
}
