package io.vppmaglev.lab.fabric;

import io.fabric8.kubernetes.api.model.NodeBuilder;
import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.net.Relay;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A balancer as a cluster has it: a Node, its agent, and BIRD with examples/bird.conf. */
public final class ClusterNode implements AutoCloseable {
  final Machine machine;
  final Bird bird;

  private final BalancerNode balancer;

  private final LabCluster cluster;
  private final Path state;
  private final Map<String, String> environment;
  private Relay apiServer;
  private Program agent;

  ClusterNode(BalancerNode balancer, LabCluster cluster, Path folder) throws IOException {
    this(balancer, cluster, folder, Map.of());
  }

  /** Starts the node, and each of its agents with these variables. */
  public ClusterNode(
      BalancerNode balancer, LabCluster cluster, Path folder, Map<String, String> variables)
      throws IOException {
    environment = new HashMap<>(variables);
    environment.putAll(cluster.environment());
    this.balancer = balancer;
    this.cluster = cluster;
    machine = balancer.machine();
    state = Files.createDirectory(folder.resolve(machine.name()));
    apiServer = relay();
    cluster.addNode(machine.name(), Map.of(), machine.address().ipv4(), machine.address().ipv6());
    annotate("ipv4-src-address", balancer.greSource().ipv4());
    annotate("ipv6-src-address", balancer.greSource().ipv6());
    edit(
        node ->
            node.editMetadata()
                .addToLabels(LabCluster.BALANCER)
                .addToLabels("node.kubernetes.io/exclude-from-external-load-balancers", "")
                .endMetadata());
    String config =
        Examples.file("bird.conf")
            .replace("log syslog", "log stderr")
            .replace("203.0.113.2", machine.address().ipv4())
            .replace("203.0.113.1", machine.gateway().ipv4())
            .replace("2001:db8:113::1", machine.gateway().ipv6());
    bird = Bird.start(machine.netns(), folder, config);
    agent = startAgent();
  }

  public BalancerNode balancer() {
    return balancer;
  }

  public String name() {
    return machine.name();
  }

  /** The latest one. */
  public Program agent() {
    return agent;
  }

  /** Cuts the agent off from the API server, until {@link #openApiServer}. */
  public void closeApiServer() throws IOException {
    apiServer.close();
  }

  public void openApiServer() {
    apiServer = relay();
  }

  public void annotate(String name, String value) {
    edit(
        node -> node.editMetadata().addToAnnotations("vpp-maglev.io/" + name, value).endMetadata());
  }

  /** Ends the agent with a signal and starts another. */
  public void restartAgent(String signal) {
    agent.signal(signal);
    agent.awaitExit();
    agent.close();
    agent = startAgent();
  }

  void awaitWarmup() {
    agent.awaitLogged("vpp-lb-warmup-complete");
  }

  void maglevc(String... words) {
    String server = new AgentProcess(agent).server();
    machine.run(Program.command("maglevc", words), Map.of("MAGLEV_SERVER", server)).finish();
  }

  @Override
  public void close() throws IOException {
    agent.close();
    bird.close();
    apiServer.close();
  }

  private void edit(UnaryOperator<NodeBuilder> change) {
    cluster
        .client()
        .nodes()
        .withName(machine.name())
        .edit(node -> change.apply(new NodeBuilder(node)).build());
  }

  private Relay relay() {
    int port = cluster.client().getMasterUrl().getPort();
    return new Relay(machine.netns(), port, port);
  }

  private Program startAgent() {
    return balancer.startAgent(
        environment, "--node-name=" + machine.name(), "--state-dir=" + state);
  }
}
