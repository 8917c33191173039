package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.fabric.BgpRouter;
import io.vppmaglev.lab.net.Netns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** BIRD's container at work. */
class BirdPodTest extends PodFixture {
  @Test
  void birdAnnouncesTheAgentsRoutesFromTheProbesNamespace() throws IOException {
    Skip.without("bird");
    Netns dataplane = site.own(Netns.create());
    Netns upstream = site.own(Netns.create());
    dataplane.ip(
        "link",
        "add",
        "eth0",
        "up",
        "type",
        "veth",
        "peer",
        "name",
        "eth0",
        "netns",
        upstream.name());
    dataplane.ip("address", "add", "198.18.0.2/24", "dev", "eth0");
    upstream.ip("address", "add", "198.18.0.1/24", "dev", "eth0");
    upstream.ip("link", "set", "eth0", "up");
    site.serve(dataplane, 10);
    site.node.provide("/var/run/netns", Path.of("/var/run/netns"));
    site.chart.install(
        site.cluster,
        """
        agent: {netns: true}
        nodeGroup: {announce: {table: 1000}, healthChecker: {netns: %s}, lb: {startupMinDelay: 1s}}
        bird:
          enabled: true
          image: maglev-operator:0.2.0
          localAS: 64513
          peers: [{address: 198.18.0.1, as: 64512}, {address: 198.18.9.1, as: 64512}]
          passwordSecret: bgp
        """
            .formatted(dataplane.name()));
    site.cluster.apply(
        """
        apiVersion: v1
        kind: Secret
        metadata: {name: bgp, namespace: maglev-system}
        stringData: {password: "a $(b) %s"}
        """);
    site.applyExample();

    site.runDeployment("operator");
    site.runDaemonSet("agent");
    LabPod bird = site.runDaemonSet("bird");
    bird.execFailing(bird.readinessCommand());
    site.own(
        BgpRouter.start(upstream, scratch, Map.of("lb", "198.18.0.2"), "password \"a $(b) %s\";"));

    site.eventually(() -> assertThat(upstream.ip("route")).contains("192.0.2.1 via 198.18.0.2"));
    bird.exec(bird.readinessCommand());
    assertThat(bird.exec("birdc", "show", "status"))
        .contains("Router ID is " + Installation.NODE_ADDRESS);
    assertThat(bird.status()).contains("Name:\tbird", "CapBnd:\t0000000000003400");
  }
}
