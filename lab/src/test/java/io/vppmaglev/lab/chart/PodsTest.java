package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Patience;
import io.vppmaglev.lab.program.WebBackend;
import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The release's containers at work, with only the users, mounts and permissions that it gives. */
class PodsTest extends PodFixture {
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
}
