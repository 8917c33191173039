package io.vppmaglev.lab.fabric;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.cluster.Documents;
import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.net.HttpReply;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.vpp.RealVpp;
import io.vppmaglev.lab.vpp.VppKind;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * A Service under steady requests, through a real API server, BIRD, and two balancers: one with
 * each kind of VPP, if there are both. Each test starts with the policy Local and a pod on worker1.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServiceContinuityTest {
  private static final InetSocketAddress VIP =
      new InetSocketAddress(InetAddress.ofLiteral("192.0.2.64"), 80);
  private static final String LOCAL =
      "externalTrafficPolicy: Local, healthCheckNodePort: " + KubeProxy.LOCAL_CHECK_PORT;
  private static final String CLUSTER = "externalTrafficPolicy: Cluster";
  private static final String READY = "ready: true";
  private static final String TERMINATING = "ready: false, serving: true, terminating: true";
  private static final Pattern NO_SERVER = Pattern.compile("no server configured: (\\d+)");

  private Fabric fabric;
  private LabCluster cluster;
  private ClientHost client;
  private BgpRouter router;
  private List<ClusterNode> balancers;
  private KubeProxy first;
  private KubeProxy second;
  private SteadyRequests requests;
  private List<Object> lossesBefore;

  @BeforeAll
  void build(@TempDir Path folder) throws IOException {
    Skip.because(Fabric.unavailable());
    Skip.without("bird");
    Skip.withoutApiServer();
    fabric = new Fabric();
    cluster = fabric.own(LabCluster.start());
    fabric.own(cluster.startOperator());
    client = fabric.addClient("client");
    Path any = Fabric.anyVpp().orElseThrow();
    balancers =
        List.of(
            fabric.own(new ClusterNode(fabric.addBalancer("lb1", any), cluster, folder)),
            fabric.own(
                new ClusterNode(
                    fabric.addBalancer("lb2", RealVpp.find(VppKind.UNWEIGHTED).orElse(any)),
                    cluster,
                    folder)));
    router = BgpRouter.start(fabric, folder, balancers);
    first = fabric.own(new KubeProxy(fabric.addWorker("worker1"), cluster, VIP));
    second = fabric.own(new KubeProxy(fabric.addWorker("worker2"), cluster, VIP));
    cluster.apply(
        Documents.resource(
                "NodeGroup",
                "default",
                "{nodeSelector: {matchLabels: {vpp-maglev.io/balancer: 'true'}}, lb:"
                    + " {startupMinDelay: 1s, flowTimeout: 5s}, announce: {table: 100}}")
            + Documents.resource("AddressPool", "public", "{addresses: [192.0.2.64/26]}"));
  }

  @BeforeEach
  void serve() throws IOException {
    service(LOCAL);
    pods(Map.of(first, READY));
    first.start(false);
    second.start(false);
    awaitServers(first);
    awaitReady("Ready");
    Eventually.holds(() -> assertThat(fabric.router().nextHops(VIP.getAddress())).hasSize(2));
    lossesBefore = losses();
    requests = new SteadyRequests(() -> client.fetch(VIP).worker());
  }

  @AfterEach
  void stopRequests() {
    if (requests != null) {
      requests.close();
    }
  }

  @AfterAll
  void demolish() throws IOException {
    if (fabric != null) {
      fabric.close();
    }
  }

  @Test
  void kubeProxyRestartsOnTheOnlyNodeWithAPod() throws IOException {
    first.stop();
    assertThat(awaitReady("FailingOpen")).contains("at port 30999", "connection refused");
    assertThat(requests.nextAnswers()).containsOnly("worker1");
    first.start(false);
    awaitReady("Ready");
    assertNothingLost();
  }

  @Test
  void policyBecomesLocalBeforeKubeProxyOpensThePort() throws IOException {
    service(CLUSTER);
    awaitServers(first, second);
    awaitReady("Ready");
    first.stop();
    service(LOCAL);
    awaitReady("FailingOpen");
    assertThat(requests.nextAnswers()).containsOnly("worker1");
    first.start(false);
    awaitReady("Ready");
    assertNothingLost();
  }

  @Test
  void healthPortsOnLoopbackAreNamedAndTheServiceServes() throws IOException {
    service(CLUSTER);
    awaitServers(first, second);
    first.start(true);
    second.start(true);
    assertThat(awaitReady("FailingOpen")).contains("at port 10256", "loopback");
    awaitServers(first, second);
    assertThat(requests.nextAnswers()).isNotEmpty();
    assertNothingLost();
  }

  @Test
  void onlyPodIsReplacedOnAnotherNodeAndThenScaledDown() {
    pods(Map.of(first, TERMINATING));
    awaitReady("OnFallback");
    assertThat(requests.nextAnswers()).containsOnly("worker1");
    pods(Map.of(first, TERMINATING, second, READY));
    awaitServers(second);
    Eventually.holds(() -> assertThat(requests.nextAnswers()).containsOnly("worker2"));
    pods(Map.of(second, READY));
    assertThat(requests.nextAnswers()).containsOnly("worker2");
    assertNothingLost();

    pods(Map.of());
    awaitReady("NoBackends");
    ClusterNode node = balancers.getFirst();
    assertThat(
            HttpReply.get(node.machine.netns(), new AgentProcess(node.agent()).url("/metrics"))
                .body())
        .as("what MaglevFrontendEmpty fires on")
        .contains(
            "maglev_frontend_state{frontend=\"shop_tcp-80_ipv4.default\",state=\"unknown\"} 1");
  }

  @Test
  void stickyClientLeavesANodeThatDies() {
    service(LOCAL + ", sessionAffinity: ClientIP");
    pods(Map.of(first, READY, second, READY));
    awaitServers(first, second);
    Eventually.holds(
        () ->
            assertThat(balancers)
                .allMatch(node -> node.balancer().vpp().vips().getFirst().shape().srcIpSticky()));
    KubeProxy dying = requests.nextAnswers().contains("worker1") ? first : second;
    KubeProxy other = dying.equals(first) ? second : first;
    fabric.router().netns().ip("link", "set", dying.machine.name(), "down");
    try {
      awaitServers(other);
      Eventually.holds(
          () ->
              assertThat(balancers)
                  .allSatisfy(
                      node ->
                          assertThat(node.balancer().vpp().vips().getFirst().servers())
                              .filteredOn(server -> server.flows() > 0)
                              .map(server -> server.address().getHostAddress())
                              .containsExactly(other.machine.address().ipv4())));
      assertThat(requests.nextAnswers()).containsOnly(other.machine.name());
    } finally {
      fabric.router().netns().ip("link", "set", dying.machine.name(), "up");
    }
  }

  private void service(String fields) {
    String yaml =
        "apiVersion: v1\nkind: Service\nmetadata: {name: shop}\nspec: {type: LoadBalancer, loadBalancerClass: vpp-maglev.io/maglev, ports: [{port: 80}], %s}\n"
            .formatted(fields);
    cluster.client().resource(yaml).forceConflicts().serverSideApply();
  }

  /** Each pod has its node's address, and the given conditions. */
  private void pods(Map<KubeProxy, String> conditions) {
    cluster.apply(
        """
        apiVersion: discovery.k8s.io/v1
        kind: EndpointSlice
        metadata: {name: shop-1, labels: {kubernetes.io/service-name: shop}}
        addressType: IPv4
        ports: [{name: "", port: %d}]
        endpoints: [%s]
        """
            .formatted(
                KubeProxy.POD_PORT,
                conditions.entrySet().stream()
                    .map(
                        pod ->
                            "{addresses: [%s], nodeName: %s, conditions: {%s}}"
                                .formatted(
                                    pod.getKey().machine.address().ipv4(),
                                    pod.getKey().machine.name(),
                                    pod.getValue()))
                    .collect(joining(", "))));
  }

  private void awaitServers(KubeProxy... nodes) {
    List<String> addresses = Stream.of(nodes).map(node -> node.machine.address().ipv4()).toList();
    Eventually.holds(
        () ->
            assertThat(balancers)
                .allSatisfy(
                    node ->
                        assertThat(node.balancer().vpp().serving()).hasSameElementsAs(addresses)));
  }

  /** Waits for a reason of the Service's Ready condition, and gives its message. */
  private String awaitReady(String reason) {
    var message = new AtomicReference<String>();
    Eventually.holds(
        () ->
            assertThat(
                    cluster
                        .client()
                        .services()
                        .inNamespace("default")
                        .withName("shop")
                        .require()
                        .getStatus()
                        .getConditions())
                .anySatisfy(
                    condition -> {
                      assertThat(List.of(condition.getType(), condition.getReason()))
                          .containsExactly("vpp-maglev.io/Ready", reason);
                      message.set(condition.getMessage());
                    }));
    return message.get();
  }

  /**
   * The routes that were withdrawn, and the packets that each VPP dropped. A client would only try
   * again.
   */
  private List<Object> losses() {
    return List.of(
        router.losses(),
        balancers.stream()
            .map(
                node ->
                    NO_SERVER
                        .matcher(node.balancer().vpp().cli("show lb vips verbose"))
                        .results()
                        .mapToLong(count -> Long.parseLong(count.group(1)))
                        .reduce(Long::sum)
                        .orElseThrow())
            .toList());
  }

  private void assertNothingLost() {
    assertThat(requests.failures()).isEmpty();
    assertThat(losses()).isEqualTo(lossesBefore);
  }
}
