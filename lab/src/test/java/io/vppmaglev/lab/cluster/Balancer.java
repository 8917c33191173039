package io.vppmaglev.lab.cluster;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import io.vppmaglev.crds.v1alpha1.StatusCondition;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.ExampleBackends;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.WireTap;
import io.vppmaglev.proto.SyncVPPLBStateRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The node lb-1 of the example: live backends on loopback, a VPP, and a maglevd behind a gateway.
 */
final class Balancer implements AutoCloseable {
  final ExampleBackends backends = new ExampleBackends();
  final LabVpp vpp = LabVpp.start();
  final WireTap tap = WireTap.to(vpp);
  final Gateway gateway;
  final Path stateFile;
  AgentProcess agent;

  private final Rig rig;
  private final Path folder;
  private String token;

  Balancer(Rig rig, Path folder) throws IOException {
    this.rig = rig;
    this.folder = folder;
    gateway = new Gateway(rig.cluster);
    stateFile = folder.resolve("state/cluster-config.json");
    var config = rig.client.getConfiguration();
    token = requireNonNullElse(config.getOauthToken(), config.getAutoOAuthToken());
  }

  /** Later agents use this token. */
  void actAs(String token) {
    this.token = token;
  }

  void applyExample() {
    rig.cluster.addNode("lb-1", LabCluster.BALANCER, "203.0.113.1");
    rig.cluster.apply(Examples.clusterOnLoopback(backends.port()));
    rig.startOperator(rig.newClient());
  }

  /** The example, in VPP with every backend up. */
  void serveExample(String... flags) throws IOException {
    applyExample();
    restart(flags);
    awaitReady();
    awaitServing(ExampleBackends.WEB_1, ExampleBackends.WEB_2);
    tap.clear();
  }

  /** Kills the agent if there is one, forgets its writes to VPP, and starts another. */
  void restart(String... flags) throws IOException {
    kill();
    tap.clear();
    var kubeconfig = new Kubeconfig(folder.resolve("kubeconfig"));
    kubeconfig.write("server: \"" + gateway.url() + "\"", token);
    var command = AgentProcess.command("--node-name=lb-1", "--vpp-api-addr=" + tap.socket());
    agent =
        new AgentProcess(
            Program.start(
                Stream.concat(command.stream(), Stream.of(flags)).toList(),
                Map.of(
                    "KUBECONFIG",
                    kubeconfig.path().toString(),
                    "MAGLEV_STATE_DIR",
                    stateFile.getParent().toString())));
  }

  void kill() {
    if (agent != null) {
      agent.close();
    }
    agent = null;
  }

  void awaitReady() {
    Eventually.holds(
        () ->
            assertThat(agent.get("/readyz").body()).as(agent.program()::output).isEqualTo("ok\n"));
  }

  /** Waits until a full sync, begun after this call, is over. */
  void sync() {
    var _ = agent.call(api -> api.syncVPPLBState(SyncVPPLBStateRequest.getDefaultInstance()));
  }

  /** Waits until just these servers get new flows on port 80. */
  void awaitServing(String... servers) {
    Eventually.holds(
        () ->
            assertThat(
                    vpp.vips().stream()
                        .filter(vip -> vip.key().port() == 80)
                        .flatMap(vip -> vip.servers().stream())
                        .filter(server -> server.inUse() && server.buckets() > 0)
                        .map(server -> server.address().getHostAddress()))
                .containsExactlyInAnyOrder(servers));
  }

  void awaitReport(Consumer<AgentReport> assertion) {
    Eventually.holds(
        () ->
            assertThat(
                    Optional.ofNullable(rig.resource(NodeConfigResource.class, "lb-1").get())
                        .map(NodeConfigResource::getStatus)
                        .map(NodeConfigStatus::agent))
                .hasValueSatisfying(assertion));
  }

  /** Waits for a condition of the NodeConfig. */
  void awaitNode(String type, String reason) {
    Eventually.holds(
        () ->
            assertThat(
                    Optional.ofNullable(
                            rig.resource(NodeConfigResource.class, "lb-1").get().getStatus())
                        .flatMap(status -> status.condition(type))
                        .map(StatusCondition::reason))
                .contains(reason));
  }

  @Override
  public void close() throws IOException {
    kill();
    gateway.close();
    tap.close();
    vpp.close();
    backends.close();
    rig.client.leases().withLabel(AgentReport.LEASE_LABEL).delete();
  }
}
