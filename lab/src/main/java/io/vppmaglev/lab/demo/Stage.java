package io.vppmaglev.lab.demo;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.ResourceStatus;
import io.vppmaglev.crds.v1alpha1.StatusCondition;
import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.DashboardProcess;
import io.vppmaglev.lab.program.ExampleBackends;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Parts;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.vpp.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An API server of its own, the operator, two nodes with a VPP each, and the example's backends.
 */
final class Stage implements AutoCloseable {
  static final Map<String, String> BACKENDS =
      ImmutableMap.of(
          "web-1",
          ExampleBackends.WEB_1,
          "web-2",
          ExampleBackends.WEB_2,
          "spare",
          ExampleBackends.SPARE);

  /** One balancer. */
  record Node(String name, LabVpp vpp, AgentProcess agent) {
    /** The buckets that VPP has given a backend. */
    int buckets(String backend) {
      return vpp.vips().stream()
          .flatMap(vip -> vip.servers().stream())
          .filter(server -> server.address().getHostAddress().equals(BACKENDS.get(backend)))
          .mapToInt(Server::buckets)
          .sum();
    }
  }

  private final Parts parts = new Parts();
  private final List<Node> nodes = new ArrayList<>();
  private final LabCluster cluster = parts.own(LabCluster.start());
  private final Program operator = parts.own(cluster.startOperator());
  final ExampleBackends backends = parts.own(new ExampleBackends());

  /** Starts the nodes. */
  void raise() {
    for (int number = 1; number <= 2; number++) {
      String name = "lb-" + number;
      cluster.addNode(name, LabCluster.BALANCER, "203.0.113." + number);
      LabVpp vpp = parts.own(LabVpp.startAny());
      List<String> command =
          AgentProcess.command(
              "--node-name=" + name,
              "--vpp-api-addr=" + vpp.apiSocket(),
              "--vpp-stats-addr=" + vpp.statsSocket());
      nodes.add(
          new Node(
              name,
              vpp,
              parts.own(new AgentProcess(Program.start(command, cluster.environment())))));
    }
  }

  /** Starts a dashboard of both nodes, whose admin user is "admin". */
  DashboardProcess openDashboard(String password) {
    String servers =
        nodes.stream().map(node -> node.name() + "=" + node.agent().server()).collect(joining(","));
    return parts.own(
        DashboardProcess.start(DashboardProcess.admin("admin", password), "--server=" + servers));
  }

  List<Node> nodes() {
    return nodes;
  }

  /** Where the operator serves its metrics, as {@code host:port}. */
  String operatorAddress() {
    return "127.0.0.1:" + operator.awaitPort("metrics-listening");
  }

  Path kubeconfig() {
    return cluster.kubeconfig();
  }

  void applyExample() {
    cluster.apply(Examples.clusterOnLoopback(backends.port()));
  }

  /** The conditions of the example's Frontend that are true. */
  List<String> trueConditions() {
    FrontendResource web =
        cluster
            .client()
            .resources(FrontendResource.class)
            .inNamespace("default")
            .withName("web")
            .require();
    List<StatusCondition> conditions =
        Optional.ofNullable(web.getStatus()).map(ResourceStatus::conditions).orElse(List.of());
    return conditions.stream()
        .filter(condition -> condition.status().equals("True"))
        .map(StatusCondition::type)
        .toList();
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }
}
