package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.crds.v1alpha1.AddressPoolResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Patience;
import io.vppmaglev.lab.program.WebBackend;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The release's containers at work, with only the users, mounts and permissions that it gives. */
class PodsTest extends PodFixture {
  @Test
  void defaultsServeAndUseEveryPermissionThatTheyHave() throws IOException {
    site.chart.install(site.cluster, "");
    LabPod agent = site.runDaemonSet("agent");
    agent.awaitPassing(Container::getStartupProbe);
    // A node that no group selects holds up no rollout.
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
    // What is left to do: change the group, retain a node, and delete the slices of a group that
    // has gone.
    operator.terminate();
    operator = upgrade("nodeGroup: {matchLabels: {site: other}}");
    Patience.until(
        "the node to be retained",
        () ->
            client
                .resources(NodeConfigResource.class)
                .withName(Installation.NODE)
                .require()
                .spec()
                .retained());
    operator.terminate();
    site.chart.upgrade(site.cluster, "nodeGroup: {create: false}");
    EmptyCluster.defaultGroup(site.cluster).delete();
    site.runDeployment("operator");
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
    LabPod operator = site.runDeployment("operator");
    try (LabPod agent = site.runDaemonSet("agent")) {
      agent.awaitPassing(Container::getReadinessProbe);
      site.awaitFrontendReady();
      site.awaitServing(10, 11);
      site.tap.clear();

      // A new pod that refuses its group never replaces the old one.
      LabPod refusing = upgrade("nodeGroup: {lb: {startupMinDelay: 60s}}");
      assertThat(refusing.program.awaitExit()).isEqualTo(2);
      assertThat(refusing.program.output()).contains("spec.lb.startupMaxDelay: must be at least");

      operator.terminate();
      operator = upgrade("nodeGroup: {matchLabels: {site: mistyped}}");
      site.awaitReason(NodeGroupResource.class, "ResolvedRefs", "NodesRetained", "NoNodes");
      operator.terminate();
      operator = upgrade("nodeGroup: {allowedVIPs: [203.0.113.0/24]}");
      site.awaitReason(FrontendResource.class, "Accepted", "AddressNotAllowed");
      operator.terminate();
      operator = upgrade(QUICK);
      site.awaitFrontendReady();

      // As when Argo CD prunes it.
      EmptyCluster.defaultGroup(site.cluster).delete();
      site.eventually(() -> assertThat(EmptyCluster.defaultGroup(site.cluster).get()).isNotNull());
      site.awaitFrontendReady();
      assertThat(site.audit.forbidden()).isEmpty();
      agent.terminate();
      operator.terminate();
    }

    Chart.uninstall(site.cluster);
    site.chart.install(site.cluster, QUICK);
    site.runDaemonSet("agent").awaitPassing(Container::getReadinessProbe);

    assertThat(site.tap.writes()).isEmpty();
    site.awaitServing(10, 11);
  }

  @Test
  void operatorMakesThePoolAndListsTheSenders() throws IOException {
    site.chart.install(
        site.cluster, "{addressPool: {addresses: [192.0.2.64/26]}, workers: {enabled: true}}");
    site.runDeployment("operator");
    site.eventually(
        () ->
            assertThat(site.cluster.client().resources(AddressPoolResource.class).list().getItems())
                .hasSize(1));
    var senders =
        site.cluster.client().configMaps().inNamespace(Chart.NAMESPACE).withName("maglev-senders");
    site.eventually(() -> assertThat(senders.get()).isNotNull());
    site.cluster.addNode("lb-2", LabCluster.BALANCER, "2001:db8::3");
    site.cluster.addNode("worker", Map.of(), "198.51.100.1");
    site.eventually(
        () ->
            assertThat(senders.require().getData())
                .containsEntry("senders", "2001:db8::3," + Installation.NODE_ADDRESS));
  }

  /** Upgrades the release, and starts its new operator. */
  private LabPod upgrade(String values) throws IOException {
    site.chart.upgrade(site.cluster, values);
    return site.runDeployment("operator");
  }
}
