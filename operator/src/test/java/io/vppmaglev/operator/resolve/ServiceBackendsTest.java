package io.vppmaglev.operator.resolve;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import io.fabric8.kubernetes.api.model.discovery.v1.EndpointSlice;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.FailOpen;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.FrontendOptions;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.crds.v1alpha1.AddressPoolResource;
import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.Census;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class ServiceBackendsTest {
  private static final String LOCAL = "externalTrafficPolicy: Local, healthCheckNodePort: 30000";
  private final World world = new World();

  @BeforeEach
  void addWorkers() {
    world.put(AddressPoolResource.class, "p", "{addresses: [192.0.2.0/24, '2001:db8::/64']}");
    exclude("n1", "203.0.113.1");
    world.node("w1", "workers", Map.of(), "198.51.100.1", "2001:db8:1::1");
    world.node("w2", "workers", Map.of(), "198.51.100.2", "2001:db8:1::2");
  }

  private void exclude(String node, String... addresses) {
    world.nodes.put(
        node,
        new NodeFacts(
            node,
            Map.of(
                "group", "default", "node.kubernetes.io/exclude-from-external-load-balancers", ""),
            Map.of(),
            List.of(addresses)));
  }

  private void slice(String endpoints) {
    world.endpoints.addAll(
        Endpoint.of(
            new KubernetesSerialization()
                .unmarshal(
                    "metadata: {namespace: ns, labels: {kubernetes.io/service-name: a}}\n"
                        + "addressType: IPv4\n"
                        + "endpoints: ["
                        + endpoints
                        + "]",
                    EndpointSlice.class)));
  }

  private static String pod(int host, String node, String conditions) {
    return "{addresses: [10.0.0.%d], nodeName: %s, conditions: {%s}},"
        .formatted(host, node, conditions);
  }

  private Config config() {
    world.reconcile();
    return world.config("n1");
  }

  /** Each pool, as the weight of each address with the port that it is probed on. */
  private List<Map<String, Integer>> pools() {
    Config config = config();
    return config.frontends().get("a_tcp-80_ipv4.ns").pools().stream()
        .map(
            pool ->
                pool.backends().entrySet().stream()
                    .collect(
                        toMap(
                            member ->
                                config.backend(member.getKey()).address()
                                    + ":"
                                    + ((Probe.Http)
                                            config
                                                .checkOf(config.backend(member.getKey()))
                                                .orElseThrow()
                                                .probe())
                                        .port()
                                        .number(),
                            member -> member.getValue().value())))
        .toList();
  }

  @Test
  void clusterServicesShareOneBackendForEachNode() {
    world.service(
        "a", "ports: [{port: 80}, {port: 80, protocol: UDP}]", "sessionAffinity: ClientIP");
    world.service("b").getMetadata().setNamespace("other");
    assertThat(pools()).containsExactly(Map.of("198.51.100.1:10256", 1, "198.51.100.2:10256", 1));
    assertThat(config().backends()).hasSize(2);
    assertThat(
            Maps.transformValues(
                config().frontends(),
                frontend -> List.of(frontend.srcIpSticky(), frontend.flushOnDown())))
        .isEqualTo(
            Map.of(
                "a_tcp-80_ipv4.ns",
                List.of(true, false),
                "a_udp-80_ipv4.ns",
                List.of(true, true),
                "b_tcp-80_ipv4.other",
                List.of(false, false)));
  }

  @Test
  void localServiceCountsTheUnionOfItsSlicesAndFallsBackOnTerminatingEndpoints() {
    world.service("a", LOCAL);
    String terminating = "ready: false, serving: true, terminating: true";
    slice(
        pod(1, "w1", "")
            + pod(2, "w1", "ready: true")
            + pod(3, "w1", "ready: false")
            + pod(4, "n1", ""));
    slice(
        pod(2, "w1", "ready: true")
            + pod(5, "w2", terminating)
            + pod(6, "w1", "ready: false, serving: false, terminating: true"));
    assertThat(pools())
        .containsExactly(Map.of("198.51.100.1:30000", 2), Map.of("198.51.100.2:10256", 1));
    slice(pod(7, "w2", ""));
    assertThat(pools().getFirst())
        .isEqualTo(Map.of("198.51.100.1:30000", 2, "198.51.100.2:30000", 1));
    assertThat(config().frontends().values()).noneMatch(Frontend::flushOnDown);

    world.endpoints.clear();
    slice(pod(5, "w2", terminating));
    assertThat(pools()).containsExactly(Map.of(), Map.of("198.51.100.2:10256", 1));
    world.endpoints.clear();
    assertThat(pools()).containsExactly(Map.of());
  }

  @Test
  void weightsPastAHundredAreScaledAndNoneReachesZero() {
    world.service("a", LOCAL);
    slice(
        IntStream.range(0, 250).mapToObj(host -> pod(host, "w1", "")).collect(joining())
            + pod(250, "w2", ""));
    assertThat(pools()).containsExactly(Map.of("198.51.100.1:30000", 100, "198.51.100.2:30000", 1));
  }

  @Test
  void tunnelIsOfAFamilyThatTheBalancersHaveAndThenStays() {
    world.service("a", "ipFamilies: [IPv6]");
    List<String> overIpv4 =
        List.of("a_tcp-80_ipv6.ns 2001:db8:: tcp/80 [198.51.100.1, 198.51.100.2]");
    assertThat(world.served()).isEqualTo(overIpv4);
    exclude("n1", "203.0.113.1", "2001:db8:2::1");
    world.service("b", "ipFamilies: [IPv6]");
    assertThat(world.served())
        .containsExactly(
            overIpv4.getFirst(),
            "b_tcp-80_ipv6.ns 2001:db8::1 tcp/80 [2001:db8:1::1, 2001:db8:1::2]");
  }

  @Test
  void lastNodesStayWhenNoneIsLeft() {
    world.service("a");
    world.reconcile();
    world.nodes.remove("w1");
    assertThat(pools()).containsExactly(Map.of("198.51.100.2:10256", 1));
    world.nodes.remove("w2");
    assertThat(pools()).containsExactly(Map.of("198.51.100.2:10256", 1));
  }

  @Test
  void servicesFallBackOnNodesThatAnswerAndEndFlowsThatWouldNotEnd() {
    world.group("default", World.GROUP.formatted(", lb: {flowTimeout: 2h}"));
    world.service(
        "a", "ports: [{port: 80}, {port: 80, protocol: UDP}]", "sessionAffinity: ClientIP");
    world.service("b");
    assertThat(Maps.transformValues(config().frontends(), Frontend::options))
        .isEqualTo(
            Map.of(
                "a_tcp-80_ipv4.ns",
                    new FrontendOptions(FailOpen.ANSWERING, Optional.of(Duration.ofSeconds(40))),
                "a_udp-80_ipv4.ns",
                    new FrontendOptions(FailOpen.ANSWERING, Optional.of(Duration.ZERO)),
                "b_tcp-80_ipv4.ns", new FrontendOptions(FailOpen.ANSWERING, Optional.empty())));
    assertThat(config().lb().flowTimeout()).hasHours(2);
    assertThat(world.nodeConfigs.get("n1").lb().flowTimeout())
        .as("for released agents")
        .isEqualTo("120s");
  }

  @Test
  void balancerIsAWorkerTooUnlessItsVppHasItsAddress() {
    world.node("n1", "default", Map.of(), "203.0.113.1");
    world.service("a");
    assertThat(pools().getFirst()).containsKey("203.0.113.1:10256");
    var census = new Census("Unknown", null);
    var agent =
        new AgentReport(
            "Done",
            true,
            "26.10",
            true,
            null,
            census,
            census,
            null,
            null,
            null,
            null,
            null,
            List.of("203.0.113.1"));
    world.reports.put("n1", new NodeConfigStatus(1, "default", 1, 1, 1, null, agent, null));
    assertThat(pools().getFirst()).containsOnlyKeys("198.51.100.1:10256", "198.51.100.2:10256");
  }
}
