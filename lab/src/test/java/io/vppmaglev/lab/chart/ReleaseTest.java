package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinition;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinitionBuilder;
import io.fabric8.kubernetes.api.model.apps.DaemonSet;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.Tutorial;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
  void secretOutlastsUpgradesAndTheRelease() {
    assertThat(chart.install(cluster, ""))
        .contains("kubectl label node NODE vpp-maglev.io/balancer=true");
    Map<String, String> secret = secret();
    assertThat(secret).containsOnlyKeys("ca.crt", "tls.crt", "tls.key");
    chart.upgrade(cluster, "tls: {existingSecret: maglev-tls}");
    chart.upgrade(cluster, "");
    Chart.uninstall(cluster);
    assertThat(cluster.client().apps().daemonSets().inAnyNamespace().list().getItems()).isEmpty();
    chart.install(cluster, "");
    assertThat(secret()).isEqualTo(secret);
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
  void upgradeThatWouldStopAgentsOrBirdIsRefused() {
    cluster.addNode("lb-1", Map.of("vpp-maglev.io/balancer", "true", "role", "lb"));
    String bird =
        "bird: {enabled: true, image: b, localAS: 1, peers: [{address: 192.0.2.1, as: 2}]}\n";
    chart.install(cluster, bird);
    Eventually.holds(
        () ->
            assertThatNoException()
                .isThrownBy(
                    () ->
                        cluster.apply(
                            Documents.resource(
                                "NodeGroup", "default", "{announce: {table: 100}}"))));
    assertRefused(bird + "agent: {nodeSelector: {role: bl}}", "would stop the agent on lb-1");
    assertRefused("", "would stop BIRD");
    assertRefused(bird + "nodeGroup: {announce: {table: 2000000}}", "change its table");
    chart.upgrade(cluster, bird + "agent: {nodeSelector: {role: lb}}");
  }

  @Test
  void templateAndKubectlInstallAndUpgrade() {
    List.of("helm", "kubectl").forEach(Skip::without);
    String apply =
        "helm template --kube-version 1.31.0 plain ./helm --namespace plain --values"
            + " examples/values-bgp.yaml %s | kubectl apply --filename - --output name\n";
    String output =
        shell(
            "kubectl create namespace plain\n"
                + apply.formatted("")
                + apply.formatted("--set image.tag=next")
                + "kubectl get ds/plain-maglev-agent --namespace plain --output wide\n"
                + "helm template --kube-version 1.31.0 plain ./helm --namespace plain --values"
                + " examples/values-bgp.yaml --set crds.install=false | kubectl delete --filename"
                + " -");
    assertThat(output).contains("maglev-operator:next");
    assertThat(crds()).hasSize(7);
  }

  /** The first release's chart makes the group by a hook, and adopts it in its next revision. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void firstReleaseUpgradesWithItsValuesAndRollsBack(boolean groupIsInTheRelease) {
    List.of("helm", "kubectl").forEach(Skip::without);
    String first =
        "helm upgrade --install maglev lab/src/test/resources/first-release-chart.tgz --namespace"
            + " maglev-system --create-namespace --set"
            + " nodeGroup.announce.table=7,nodeGroup.lb.flowTimeout=60s,bird.enabled=true,bird.image=b,bird.localAS=1,bird.peers[0].address=192.0.2.1,bird.peers[0].as=2\n";
    shell(groupIsInTheRelease ? first + first : first);
    String uid = group().getMetadata().getUid();
    long bird = daemonSet("bird").getMetadata().getGeneration();

    shell(
        "helm upgrade maglev ./helm --namespace maglev-system --reuse-values --set"
            + " nodeGroup.lb.flowTimeout=2h");
    assertThat(daemonSet("bird").getMetadata().getGeneration()).isEqualTo(bird);
    assertThat(
            groupIsInTheRelease
                ? group().<String>get("spec", "lb", "flowTimeout")
                : shell(
                    "helm get manifest maglev --namespace maglev-system | grep -e"
                        + " --default-node-group"))
        .contains("2h");

    shell("helm rollback maglev --namespace maglev-system");
    assertThat(group().getMetadata().getUid()).isEqualTo(uid);
    assertThat(group().<String>get("spec", "lb", "flowTimeout")).isEqualTo("60s");
    assertThat(group().<Integer>get("spec", "announce", "table")).isEqualTo(7);
    assertThat(crds()).hasSize(7);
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

  private String shell(String script) {
    return Tutorial.run(List.of(), script, cluster.environment());
  }

  private DaemonSet daemonSet(String component) {
    return cluster
        .client()
        .apps()
        .daemonSets()
        .inNamespace(Chart.NAMESPACE)
        .withName("maglev-" + component)
        .require();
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
