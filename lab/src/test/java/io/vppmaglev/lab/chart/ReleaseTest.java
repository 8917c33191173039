package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinition;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinitionBuilder;
import io.vppmaglev.lab.cluster.Documents;
import io.vppmaglev.lab.cluster.RealCluster;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Helm against a real API server, with no pod running. */
class ReleaseTest {
  @TempDir Path scratch;
  private RealCluster cluster;
  private Chart chart;

  @BeforeEach
  void emptyCluster() {
    cluster = EmptyCluster.get();
    chart = new Chart(Chart.SOURCE, scratch);
  }

  @Test
  void groupFollowsTheValuesAndTheSecretStays() {
    assertThat(chart.install(cluster, "nodeGroup: {allowedVIPs: [192.0.2.0/24]}"))
        .contains("kubectl label node NODE vpp-maglev.io/balancer=true");
    assertThat(group().<List<String>>get("spec", "allowedVIPs")).containsExactly("192.0.2.0/24");
    Map<String, String> secret = secret();
    assertThat(secret).containsOnlyKeys("ca.crt", "tls.crt", "tls.key");

    chart.upgrade(cluster, "nodeGroup: {lb: {flowTimeout: 60s, stickyBucketsPerCore: 4194304}}");
    assertThat(group().<Object>get("spec", "allowedVIPs")).isNull();
    assertThat(group().<String>get("spec", "lb", "flowTimeout")).isEqualTo("60s");

    String uid = group().getMetadata().getUid();
    chart.upgrade(cluster, "tls: {existingSecret: maglev-tls}");
    assertThat(secret()).isEqualTo(secret);
    chart.upgrade(cluster, "");
    assertThat(group().<String>get("spec", "lb", "flowTimeout")).isEqualTo("40s");
    assertThat(group().getMetadata().getUid()).isEqualTo(uid);
    assertThat(secret()).isEqualTo(secret);

    Chart.uninstall(cluster);
    assertThat(cluster.client().apps().daemonSets().inAnyNamespace().list().getItems()).isEmpty();
    assertThat(group().getMetadata().getUid()).isEqualTo(uid);

    chart.install(cluster, "nodeGroup: {lb: {flowTimeout: 50s}}");
    assertThat(group().<String>get("spec", "lb", "flowTimeout")).isEqualTo("50s");
  }

  @Test
  void firstUpgradeUpgradesTheCrds() throws IOException {
    chart.install(cluster, "");
    Path next = chart.copy();
    Path crd = next.resolve("files/crds/nodegroups.yaml");
    Files.writeString(crd, Files.readString(crd).replace("\"mng\"", "\"newer\""));

    new Chart(next, scratch).upgrade(cluster, "");

    assertThat(crds())
        .anySatisfy(
            each -> assertThat(each.getSpec().getNames().getShortNames()).contains("newer"));
  }

  @Test
  void upgradeThatWouldHarmTrafficIsRefused() {
    cluster.addNode("lb-1", Map.of("vpp-maglev.io/balancer", "true", "role", "lb"));
    chart.install(cluster, "agent: {icmp: true}");
    assertRefused("agent: {icmp: true, nodeSelector: {role: bl}}", "would stop the agent on lb-1");
    assertRefused(
        "{agent: {netns: true}, nodeGroup: {healthChecker: {netns: dataplane}}}",
        "once that has rolled out");

    cluster.apply(
        Documents.resource("HealthCheck", "ping", "{type: ICMP, interval: 1s, timeout: 1s}"));
    assertRefused("", "default/ping needs agent.icmp=true");

    cluster.apply(Documents.resource("NodeGroup", "edge", "{healthChecker: {netns: dataplane}}"));
    assertRefused("agent: {icmp: true}", "edge has healthChecker.netns");
    String relabelled = "agent: {icmp: true, netns: true, nodeSelector: {role: lb}}";
    assertRefused(relabelled, "could move its nodes to another group");

    chart.upgrade(cluster, "agent: {icmp: true, netns: true}");
    chart.upgrade(cluster, relabelled);
    assertThat(group().<Map<String, String>>get("spec", "nodeSelector", "matchLabels"))
        .isEqualTo(Map.of("role", "lb"));
  }

  @Test
  void upgradeThatWouldWithdrawRoutesOrShutOutABalancerIsRefused() {
    String group = "nodeGroup: {announce: {table: 2000000}}\n";
    String bird =
        "bird: {enabled: true, image: b, localAS: 1, peers: [{address: 192.0.2.1, as: 2}]}\n";
    chart.install(cluster, group + bird);
    assertRefused(group, "would stop BIRD");
    assertRefused(group.replace("2000000", "100") + bird, "change its table");

    cluster.apply(
        Documents.resource(
            "NodeConfig",
            "lb-1",
            "{nodeGroup: default, retained: false, healthChecker: {}, slices: [default-0],"
                + " sinceRevision: 1, lb: {ipv4SrcAddress: 203.0.113.2}}"));
    String workers = "workers: {enabled: true, senders: [%s]}";
    assertRefused(group + bird + workers.formatted("203.0.114.0/24"), "NodeConfig lb-1");
    chart.upgrade(cluster, group + bird + workers.formatted("203.0.113.0/24"));

    cluster
        .client()
        .apps()
        .daemonSets()
        .inNamespace(Chart.NAMESPACE)
        .withName("maglev-bird")
        .delete();
    assertRefused("", "default has announce.table, which needs agent.routes=true");
    chart.upgrade(cluster, "agent: {routes: true}");
    chart.upgrade(cluster, "");
    assertThat(group().<Object>get("spec", "announce", "table")).isNull();
  }

  @Test
  void crdsFromKubectlAreAdoptedOnceMarkedAndNeverDeleted() throws IOException {
    try (Stream<Path> manifests = Files.list(Program.root().resolve("crds/manifests"))) {
      for (Path manifest : manifests.toList()) {
        cluster.apply(Files.readString(manifest));
      }
    }
    assertThatThrownBy(() -> chart.install(cluster, ""))
        .hasMessageContaining("invalid ownership metadata");

    for (CustomResourceDefinition crd : crds()) {
      cluster
          .client()
          .resource(crd)
          .unlock()
          .edit(
              live ->
                  new CustomResourceDefinitionBuilder(live)
                      .editMetadata()
                      .addToLabels("app.kubernetes.io/managed-by", "Helm")
                      .addToAnnotations("meta.helm.sh/release-name", Chart.RELEASE)
                      .addToAnnotations("meta.helm.sh/release-namespace", Chart.NAMESPACE)
                      .endMetadata()
                      .build());
    }
    int count = crds().size();
    chart.install(cluster, "");
    assertThat(crds())
        .allSatisfy(
            crd ->
                assertThat(crd.getMetadata().getAnnotations())
                    .containsEntry("helm.sh/resource-policy", "keep"));
    chart.upgrade(cluster, "crds: {install: false}");

    Chart.uninstall(cluster);
    assertThat(crds()).hasSize(count).noneMatch(HasMetadata::isMarkedForDeletion);
  }

  private void assertRefused(String values, String complaint) {
    assertThatThrownBy(() -> chart.upgrade(cluster, values)).hasMessageContaining(complaint);
  }

  private GenericKubernetesResource group() {
    return EmptyCluster.defaultGroup(cluster).require();
  }

  private List<CustomResourceDefinition> crds() {
    return cluster.client().apiextensions().v1().customResourceDefinitions().list().getItems();
  }

  private Map<String, String> secret() {
    return cluster
        .client()
        .secrets()
        .inNamespace(Chart.NAMESPACE)
        .withName("maglev-tls")
        .require()
        .getData();
  }
}
