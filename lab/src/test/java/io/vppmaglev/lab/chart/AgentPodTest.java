package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.Patience;
import io.vppmaglev.lab.program.WebBackend;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The agent's container with other privileges than the default ones. */
class AgentPodTest extends PodFixture {
  @Test
  void agentWithVppsGroupIsNotRootAndResumesWithoutTheApiServer() throws IOException {
    site.chart.install(
        site.cluster,
        QUICK
            + "agent: {vpp: {group: %d}}\ntls: {enabled: false}".formatted(Installation.VPP_GROUP));
    WebBackend first = site.serve(site.node.netns, 10);
    site.serve(site.node.netns, 11);
    site.applyExample();
    try (LabPod _ = site.runDeployment("operator");
        LabPod agent = site.runDaemonSet("agent")) {
      site.awaitFrontendReady();
      site.awaitServing(10, 11);
      assertThat(agent.status()).contains("Uid:\t65532\t65532\t65532\t65532");
      assertThat(agent.exec("maglevc", "show", "frontends")).contains("web.default");
      agent.terminate();
    }

    site.node.loseApiServer();
    first.close();
    LabPod resumed = site.runDaemonSet("agent");
    resumed.awaitPassing(Container::getReadinessProbe);
    site.awaitServing(11);

    site.vpp.stop();
    Patience.until("the agent to be unready", () -> !resumed.passes(Container::getReadinessProbe));
    assertThat(resumed.passes(Container::getLivenessProbe)).isTrue();
  }

  @Test
  void addedCapabilitiesAllowIcmpFromAnotherNamespace() throws IOException {
    Netns dataplane = site.own(Netns.create());
    dataplane.addAddress("198.51.100.11/32");
    site.node.provide("/var/run/netns", Path.of("/var/run/netns"));
    site.chart.install(
        site.cluster,
        """
        agent: {icmp: true, netns: true}
        nodeGroup: {healthChecker: {netns: %s}, lb: {startupMinDelay: 1s}}
        """
            .formatted(dataplane.name()));
    site.applyExample();
    site.cluster.apply(
        """
        apiVersion: vpp-maglev.io/v1alpha1
        kind: HealthCheck
        metadata: {name: http}
        spec: {type: ICMP, interval: 500ms, timeout: 1s}
        """);

    site.runDeployment("operator");
    LabPod agent = site.runDaemonSet("agent");

    site.awaitServing(11);
    assertThat(agent.status()).contains("CapEff:\t0000000000202000");
  }
}
