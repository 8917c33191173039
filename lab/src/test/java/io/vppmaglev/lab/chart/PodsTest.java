package io.vppmaglev.lab.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.fabric.BgpRouter;
import io.vppmaglev.lab.net.HttpReply;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Loopback;
import io.vppmaglev.lab.program.Patience;
import io.vppmaglev.lab.program.WebBackend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release's containers at work, with only the users, mounts and permissions that it gives. */
class PodsTest {
  private static final String QUICK = "nodeGroup: {lb: {startupMinDelay: 1s}}\n";

  @TempDir Path scratch;
  private Installation site;

  @BeforeEach
  void prepare() throws IOException {
    Skip.because(Netns.unavailable());
    Skip.because(ContainerCommand.unavailable());
    site = new Installation(scratch);
  }

  @AfterEach
  void nothingWasForbidden() throws IOException {
    if (site != null) {
      try (Installation ended = site) {
        assertThat(ended.audit.forbidden()).isEmpty();
      }
    }
  }

  @Test
  void defaultsServeAndUseEveryPermissionThatTheyHave() throws IOException {
    site.chart.install(site.cluster, "");
    LabPod agent = site.runDaemonSet("agent");
    agent.awaitPassing(Container::getStartupProbe);
    // Without a NodeConfig, or helm install --wait would never get as far as the NodeGroup.
    agent.awaitPassing(Container::getReadinessProbe);

    LabPod operator = site.runDeployment("operator");
    WebBackend first = site.serve(site.node.netns, 10);
    site.serve(site.node.netns, 11);
    operator.awaitPassing(Container::getReadinessProbe);
    site.applyExample();
    site.awaitFrontendReady();
    site.awaitServing(10, 11);
    assertThat(operator.status()).contains("Uid:\t65532\t65532\t65532\t65532");
    assertThat(agent.status()).contains("CapEff:\t0000000000000000");
    KubernetesClient client = site.cluster.client();
    assertThat(client.leases().inNamespace(Chart.NAMESPACE).list().getItems())
        .extracting("metadata.name")
        .containsExactlyInAnyOrder("maglev-operator", "maglevd-lb-1");

    assertThat(agent.exec("maglevc", "show", "frontends")).contains("web.default");
    assertThat(
            agent.execFailing(
                "env",
                "-u",
                "MAGLEV_TLS_CERT",
                "-u",
                "MAGLEV_TLS_KEY",
                "-u",
                "MAGLEV_TLS_CA",
                "-u",
                "MAGLEV_TLS_SERVER_NAME",
                "maglevc",
                "show",
                "frontends"))
        .contains("127.0.0.1:9090")
        .doesNotContain("web.default");

    first.close();
    site.awaitServing(11);
    Patience.until(
        "an Event about web-1",
        () ->
            !client
                .v1()
                .events()
                .inNamespace("default")
                .withField("involvedObject.name", "web-1")
                .list()
                .getItems()
                .isEmpty());

    site.cluster.apply(Examples.file("service.yaml"));
    var shop = client.services().inNamespace("default").withName("shop");
    site.eventually(
        () -> assertThat(shop.require().getStatus().getLoadBalancer().getIngress()).hasSize(1));
    shop.delete();

    client.resources(FrontendResource.class).inNamespace("default").delete();
    site.awaitServing();
    // What is left to do: retain a node, and delete the slices of a group that has gone.
    EmptyCluster.defaultGroup(site.cluster).delete();
    Patience.until(
        "the node to be retained",
        () ->
            client
                .resources(NodeConfigResource.class)
                .withName(Installation.NODE)
                .require()
                .spec()
                .retained());
    client.resources(NodeConfigResource.class).delete();
    Set<String> granted = site.chart.render("").permissions();
    site.eventually(() -> assertThat(site.audit.allowed()).containsAll(granted));
  }

  @Test
  void mistakenUpgradesUninstallAndReinstallWriteNothingToVpp() throws IOException {
    site.chart.install(site.cluster, QUICK);
    site.serve(site.node.netns, 10);
    site.serve(site.node.netns, 11);
    site.applyExample();
    try (LabPod _ = site.runDeployment("operator");
        LabPod agent = site.runDaemonSet("agent")) {
      agent.awaitPassing(Container::getReadinessProbe);
      site.awaitFrontendReady();
      site.awaitServing(10, 11);
      site.tap.clear();

      // The worst case: the first upgrade deletes the NodeGroup, and the server refuses the new
      // one.
      assertThatThrownBy(
              () -> site.chart.upgrade(site.cluster, "nodeGroup: {lb: {startupMinDelay: 60s}}"))
          .hasMessageContaining("must be at least startupMinDelay");
      site.awaitReason(FrontendResource.class, "ResolvedRefs", "NodeGroupNotFound");
      site.chart.upgrade(site.cluster, "nodeGroup: {matchLabels: {site: mistyped}}");
      site.awaitReason(NodeGroupResource.class, "ResolvedRefs", "NodesRetained", "NoNodes");
      site.chart.upgrade(site.cluster, "nodeGroup: {allowedVIPs: [203.0.113.0/24]}");
      site.awaitReason(FrontendResource.class, "Accepted", "AddressNotAllowed");
      site.chart.upgrade(site.cluster, "{nodeGroup: {create: false}, crds: {install: false}}");
      site.chart.upgrade(site.cluster, QUICK);
      site.awaitFrontendReady();
      assertThat(site.audit.forbidden()).isEmpty();
      agent.terminate();
    }

    Chart.uninstall(site.cluster);
    site.chart.install(site.cluster, QUICK);
    site.runDaemonSet("agent").awaitPassing(Container::getReadinessProbe);

    assertThat(site.tap.writes()).isEmpty();
    site.awaitServing(10, 11);
  }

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
  void dashboardSteersAnUnreadyAgentOverMutualTlsWithNoApiToken() throws IOException {
    site.chart.install(site.cluster, QUICK + "dashboard: {enabled: true, adminSecret: admin}");
    var secret =
        new SecretBuilder()
            .withNewMetadata()
            .withName("admin")
            .endMetadata()
            .withStringData(Map.of("username", "noc", "password", "a $(b) c"))
            .build();
    site.cluster.client().secrets().inNamespace(Chart.NAMESPACE).resource(secret).create();
    site.applyExample();
    site.vpp.stop();
    site.runDeployment("operator");
    LabPod agent = site.runDaemonSet("agent");
    LabPod dashboard = site.runDeployment("dashboard");

    dashboard.awaitPassing(Container::getReadinessProbe);
    site.eventually(
        () -> assertThat(askDashboard("GET", "/view/api/state", "")).contains("web-1.default"));
    assertThat(agent.passes(Container::getReadinessProbe)).isFalse();
    assertThat(dashboard.status()).contains("Uid:\t65532\t65532\t65532\t65532");
    assertThat(dashboard.execFailing("ls", "/var/run/secrets")).contains("No such file");

    String name =
        new ObjectMapper()
            .readTree(askDashboard("GET", "/view/api/maglevds", ""))
            .findValue("name")
            .asText();
    String pause = "/admin/api/" + name + "/backend/web-1.default/pause";
    assertThat(askDashboard("POST", pause, "noc:wrong")).isEqualTo("401");
    assertThat(askDashboard("POST", pause, "noc:a $(b) c")).contains("paused");
    assertThat(agent.exec("maglevc", "show", "backends", "web-1.default")).contains("paused");
  }

  /** The body of the answer, or its status if that is not 200. */
  private String askDashboard(String method, String path, String credentials) {
    String authorization =
        "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
    HttpReply reply =
        HttpReply.to(
            site.node.netns,
            method,
            Loopback.url(8080, path),
            Map.of("Authorization", authorization));
    return reply.status() == 200 ? reply.body() : Integer.toString(reply.status());
  }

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
          image: maglev-operator:0.1.0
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
