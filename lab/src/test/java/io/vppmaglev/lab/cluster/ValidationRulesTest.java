package io.vppmaglev.lab.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinition;
import io.fabric8.kubernetes.api.model.apiextensions.v1.JSONSchemaProps;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vppmaglev.crds.v1alpha1.AddressPoolResource;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupSpec;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every rule of the manifests, on a real server; and that the operator needs no server to hold to
 * them.
 */
final class ValidationRulesTest {
  private static final String TABLE = "/invalid-specs.tsv";

  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = TABLE, delimiter = '\t', numLinesToSkip = 1)
  void serverRefuses(String kind, String spec, String place, String cause) {
    assertRefused(Documents.resource(kind, "bad", spec), place + ":", cause);
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = TABLE, delimiter = '\t', numLinesToSkip = 1)
  void mappingRefuses(String kind, String spec) {
    assertThatThrownBy(() -> map(kind, Documents.resource(kind, "bad", spec)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("spec");
  }

  @Test
  void serverRefusesNamesThatNothingCanHave() {
    assertRefused(
        Documents.resource("NodeGroup", "g".repeat(64), "{}"),
        "the name must be at most 63 characters");
    assertRefused(
        Documents.resource("Backend", "bad", "{address: 192.0.2.1, healthCheck: HTTP}"),
        "spec.healthCheck:",
        "should match");
    assertRefused(
        Documents.resource(
            "Frontend",
            "bad",
            "{nodeGroup: a_b, address: 192.0.2.1, pools: [{name: p, backends: [{name: A}]}]}"),
        "spec.nodeGroup:",
        "spec.pools[0].backends[0].name:");
    assertRefused(
        Documents.resource("NodeGroup", "bad", "{nodeSelector: {matchLabels: {k: a b}}}"),
        "spec.nodeSelector.matchLabels.k:",
        "should match");
  }

  @Test
  void serverBoundsTextsAndLists() {
    String pools =
        IntStream.range(0, 17)
            .mapToObj(i -> "{name: p" + i + ", backendSelector: {}}")
            .collect(joining(", "));
    assertRefused(
        Documents.resource(
            "Frontend",
            "bad",
            "{description: " + "x".repeat(1025) + ", address: 192.0.2.1, pools: [" + pools + "]}"),
        "spec.description: Too long",
        "spec.pools: Too many");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HealthCheck | {type: ICMP, interval: 1m30s, timeout: 1.5s, fastInterval: 250us}
          HealthCheck | {type: TCP, port: 993, interval: 1s, timeout: 1s, params: {ssl: true, serverName: a.example}}
          HealthCheck | {type: HTTPS, port: 443, interval: 1s, timeout: 1s, params: {path: /, responseCode: 204}}
          Backend     | {address: "2001:0:0:0:0:0:0:1"}
          Frontend    | {address: 192.0.2.1, protocol: UDP, pools: [{name: p, backends: [{name: a.b}]}]}
          NodeGroup   | {}
          NodeGroup   | {lb: {flowTimeout: 2m, startupMinDelay: "0", startupMaxDelay: 0s}, allowedVIPs: ["2001:db8::/32"]}
          """)
  void serversDefaultsAreTheMappingsToo(String kind, String spec) {
    String written = Documents.resource(kind, "good", spec);
    var serialization = new KubernetesSerialization();
    HasMetadata stored =
        SharedServer.REAL
            .cluster()
            .client()
            .resource(serialization.unmarshal(written, GenericKubernetesResource.class))
            .dryRun()
            .create();
    assertThat(map(kind, serialization.asYaml(stored))).isEqualTo(map(kind, written));
  }

  @Test
  void tableCoversEveryCelRuleOfTheSpecsThatPeopleWrite() throws IOException {
    List<List<String>> rows =
        Resources.readLines(getClass().getResource(TABLE), UTF_8).stream()
            .map(Splitter.on('\t')::splitToList)
            .toList();
    List<CustomResourceDefinition> crds = new KubernetesSerialization().unmarshal(Documents.crds());
    for (CustomResourceDefinition crd : crds) {
      assertCovered(
          rows.stream()
              .filter(row -> row.getFirst().equals(crd.getSpec().getNames().getKind()))
              .toList(),
          "spec",
          crd.getSpec()
              .getVersions()
              .getFirst()
              .getSchema()
              .getOpenAPIV3Schema()
              .getProperties()
              .get("spec"));
    }
  }

  private static void assertCovered(List<List<String>> rows, String place, JSONSchemaProps schema) {
    schema
        .getXKubernetesValidations()
        .forEach(
            rule ->
                assertThat(rows)
                    .as("%s: %s", place, rule.getMessage())
                    .anyMatch(
                        row ->
                            row.get(2).equals(place) && rule.getMessage().startsWith(row.get(3))));
    schema.getProperties().forEach((name, field) -> assertCovered(rows, place + "." + name, field));
    if (schema.getItems() != null) {
      assertCovered(rows, place + "[0]", schema.getItems().getSchema());
    }
  }

  private static void assertRefused(String yaml, String... fragments) {
    LabCluster cluster = SharedServer.REAL.cluster();
    assertThatThrownBy(() -> cluster.apply(yaml))
        .isInstanceOfSatisfying(
            KubernetesClientException.class,
            refusal -> {
              assertThat(refusal.getCode()).isEqualTo(422);
              assertThat(refusal.getStatus().getMessage()).contains(fragments);
            });
  }

  private static Object map(String kind, String yaml) {
    var serialization = new KubernetesSerialization();
    return switch (kind) {
      case "HealthCheck" ->
          serialization.unmarshal(yaml, HealthCheckResource.class).spec().toConfig();
      case "Backend" -> serialization.unmarshal(yaml, BackendResource.class).spec().toConfig();
      case "Frontend" -> serialization.unmarshal(yaml, FrontendResource.class).spec().toConfig();
      case "AddressPool" ->
          serialization.unmarshal(yaml, AddressPoolResource.class).spec().checkedRanges();
      default -> {
        NodeGroupSpec group =
            serialization.unmarshal(yaml, NodeGroupResource.class).spec().checked();
        yield List.of(group.checkerOrDefault().toConfig(), group.lbOrDefault().toConfig());
      }
    };
  }
}
