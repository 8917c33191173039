package io.vppmaglev.lab.fabric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.TestInstance.Lifecycle.PER_CLASS;

import com.google.common.collect.Maps;
import io.fabric8.kubernetes.api.model.LoadBalancerIngress;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.net.HttpReply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * From a Service to a client's connections: a real API server, the operator, two nodes with real
 * VPP and BIRD, a BIRD router with ECMP, and two workers. Each test leaves both nodes announcing.
 */
@TestInstance(PER_CLASS)
class BgpTest {
  private static final int KUBE_PROXY_PORT = 10_256;
  private static final int FLOWS_PER_FAMILY = 32;
  private static final String RESOURCES =
      """
      apiVersion: vpp-maglev.io/v1alpha1
      kind: NodeGroup
      metadata: {name: default}
      spec:
        nodeSelector: {matchLabels: {vpp-maglev.io/balancer: "true"}}
        lb: {startupMinDelay: 1s}
        announce: {table: 100}
      ---
      apiVersion: vpp-maglev.io/v1alpha1
      kind: AddressPool
      metadata: {name: public}
      spec: {addresses: [192.0.2.64/26, "2001:db8:64::/64"]}
      ---
      apiVersion: v1
      kind: Service
      metadata: {name: shop}
      spec:
        type: LoadBalancer
        loadBalancerClass: vpp-maglev.io/maglev
        ipFamilyPolicy: RequireDualStack
        ports: [{port: 80}]
      """;

  private Fabric fabric;
  private ClientHost client;
  private BgpRouter router;
  private ClusterNode first;
  private ClusterNode second;
  private List<InetSocketAddress> vips;

  @BeforeAll
  void build(@TempDir Path folder) throws IOException {
    Skip.because(Fabric.unavailable());
    Skip.without("bird");
    Skip.withoutApiServer();
    fabric = new Fabric();
    LabCluster cluster = fabric.own(LabCluster.start());
    fabric.own(cluster.startOperator());
    client = fabric.addClient("client");
    Path vpp = Fabric.anyVpp().orElseThrow();
    first = fabric.own(new ClusterNode(fabric.addBalancer("lb1", vpp), cluster, folder));
    second = fabric.own(new ClusterNode(fabric.addBalancer("lb2", vpp), cluster, folder));

    for (Machine machine : List.of(first.machine, second.machine)) {

      machine
          .netns()
          .ip("route", "add", "blackhole", "192.0.2.200/32", "table", "100", "proto", "static");
      machine
          .netns()
          .ip("route", "add", "blackhole", "2001:db8::200/128", "table", "100", "proto", "static");
    }
    router = BgpRouter.start(fabric, folder, List.of(first, second));

    List<WorkerNode> workers = List.of(fabric.addWorker("worker1"), fabric.addWorker("worker2"));
    for (WorkerNode worker : workers) {
      Endpoint address = worker.machine().address();
      cluster.addNode(worker.machine().name(), Map.of(), address.ipv4(), address.ipv6());
      worker.serve(at(address.ipv4(), KUBE_PROXY_PORT));
      worker.serve(at(address.ipv6(), KUBE_PROXY_PORT));
    }
    cluster.apply(RESOURCES);
    var shop = cluster.client().services().inNamespace("default").withName("shop");
    Supplier<List<LoadBalancerIngress>> ingress =
        () -> shop.require().getStatus().getLoadBalancer().getIngress();
    Eventually.holds(() -> assertThat(ingress.get()).hasSize(2));
    vips = ingress.get().stream().map(each -> at(each.getIp(), 80)).toList();
    workers.forEach(worker -> vips.forEach(worker::serve));
    Eventually.holds(
        () ->
            assertThat(
                    List.of(
                        first.balancer().vpp().serving().size(),
                        second.balancer().vpp().serving().size()))
                .containsOnly(4));
    awaitNextHops("lb1", "lb2");
  }

  @AfterAll
  void demolish() throws IOException {
    if (fabric != null) {
      fabric.close();
    }
  }

  @Test
  void routerLearnsOnlyTheServicesAddressesAndTheNodesLearnNothing() {
    Eventually.holds(
        () ->
            assertThat(router.bird().ask("show bfd sessions").lines())
                .filteredOn(line -> line.contains(" Up "))
                .hasSize(4));
    assertThat(router.bird().ask("show route where source = RTS_BGP count"))
        .contains("Total: 4 of");
    assertThat(router.bird().ask("show route export lb1_4")).contains("198.51.100.0/24");
    assertThat(first.bird.ask("show route table all"))
        .contains("192.0.2.64/32")
        .doesNotContain("198.51.100.0", "2001:db8:ffff");
    assertThat(first.machine.netns().ip("route", "show", "table", "100")).contains("192.0.2.200");
  }

  @Test
  void httpClientReachesBothWorkersWhichSeeItsOwnAddress() throws URISyntaxException {
    for (InetSocketAddress vip : vips) {
      URI uri = new URI("http", vip.getAddress().getHostAddress(), "/", null);
      InetAddress own = client.machine().address().facing(vip.getAddress());
      assertThat(
              Stream.generate(() -> HttpReply.get(client.machine().netns(), uri))
                  .map(reply -> Answer.parse(reply.body().strip()))
                  .limit(FLOWS_PER_FAMILY))
          .containsOnly(new Answer("worker1", own), new Answer("worker2", own));
    }
  }

  @Test
  void drainingANodeResetsNoneOfItsConnections() throws IOException {
    try (LongFlows ipv4 = client.hold(vips.getFirst(), FLOWS_PER_FAMILY);
        LongFlows ipv6 = client.hold(vips.getLast(), FLOWS_PER_FAMILY)) {
      List<LongFlows> flows = List.of(ipv4, ipv6);
      // With one worker, any choice would be the right one.
      assertThat(flows)
          .allSatisfy(each -> assertThat(each.workers()).contains("worker1", "worker2"));
      assertThat(carriers(flows)).containsExactly("lb1", "lb2");

      first.annotate("drain", "true");
      awaitNextHops("lb2");
      assertThat(carriers(flows)).containsExactly("lb2");

      first.annotate("drain", "false");
      awaitNextHops("lb1", "lb2");
      assertThat(carriers(flows)).containsExactly("lb1", "lb2");
    }
  }

  @Test
  void restartedAgentsShowTheRouterNoWithdrawal() throws IOException {
    int earlier = router.losses().size();
    try (LongFlows flows = client.hold(vips.getFirst(), FLOWS_PER_FAMILY)) {
      first.restartAgent("KILL");
      second.restartAgent("TERM");
      first.awaitWarmup();
      second.awaitWarmup();
      assertThat(flows.settle()).isEmpty();

      // A session keeps its order, so a withdrawal from the restart would come before these.
      first.maglevc("set", "node", "drain");
      awaitNextHops("lb2");
      first.maglevc("set", "node", "undrain");
      awaitNextHops("lb1", "lb2");
      second.maglevc("set", "node", "drain");
      awaitNextHops("lb1");
      second.maglevc("set", "node", "undrain");
      awaitNextHops("lb1", "lb2");
      assertThat(flows.settle()).isEmpty();
    }
    assertThat(router.losses().stream().skip(earlier))
        .containsExactlyInAnyOrder(
            "lb1_4 192.0.2.64", "lb1_6 2001:db8:64::", "lb2_4 192.0.2.64", "lb2_6 2001:db8:64::");
  }

  /** The nodes whose VPP is handed packets while every flow gets another answer. */
  private List<String> carriers(List<LongFlows> flows) {
    List<ClusterNode> nodes = List.of(first, second);
    Map<ClusterNode, Long> before = Maps.toMap(nodes, node -> node.balancer().packetsToVpp());
    assertThat(flows).allSatisfy(each -> assertThat(each.settle()).isEmpty());
    return nodes.stream()
        .filter(node -> node.balancer().packetsToVpp() > before.get(node))
        .map(node -> node.machine.name())
        .toList();
  }

  private void awaitNextHops(String... names) {
    for (InetSocketAddress vip : vips) {
      Eventually.holds(
          () ->
              assertThat(fabric.router().nextHops(vip.getAddress()))
                  .as(router.bird().program()::output)
                  .containsExactly(names));
    }
  }

  private static InetSocketAddress at(String address, int port) {
    return new InetSocketAddress(InetAddress.ofLiteral(address), port);
  }
}
