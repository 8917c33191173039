package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.apps.DaemonSet;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The chart's copies of monitoring/. */
class MonitoringRenderingTest extends ChartFixture {
  private static final Path SOURCES = Program.root().resolve("monitoring");

  @Test
  void rulesAndDashboardArriveUnchanged() throws IOException {
    Manifest manifest =
        chart.render("{prometheusRule: {enabled: true}, grafanaDashboard: {enabled: true}}");

    assertThat(rules(manifest))
        .isEqualTo(new YAMLMapper().readTree(SOURCES.resolve("alerts.yaml").toFile()));
    ConfigMap map = manifest.named(ConfigMap.class, "maglev-grafana");
    assertThat(map.getData().values())
        .containsExactly(Files.readString(SOURCES.resolve("grafana-dashboard.json")));
    assertThat(map.getMetadata().getLabels()).containsEntry("grafana_dashboard", "1");
    assertThat(map.getMetadata().getNamespace()).isEqualTo(Chart.NAMESPACE);
  }

  @Test
  void usersTextStaysText() {
    Manifest manifest =
        chart.render(
            """
            prometheusRule:
              enabled: true
              labels: {release: "007"}
              alertLabels: {team: &text "a: \\"b\\" #\\n{{ $labels.job }}"}
            grafanaDashboard: {enabled: true, namespace: grafana, labels: {mine: "yes"}, annotations: {folder: *text}}
            """);

    String text = "a: \"b\" #\n{{ $labels.job }}";
    assertThat(manifest.custom("PrometheusRule").getFirst().getMetadata().getLabels())
        .containsEntry("release", "007");
    assertThat(rules(manifest).findValues("labels"))
        .isNotEmpty()
        .allMatch(labels -> labels.path("team").asText().equals(text) && labels.has("severity"));
    var metadata = manifest.named(ConfigMap.class, "maglev-grafana").getMetadata();
    assertThat(metadata.getAnnotations()).isEqualTo(Map.of("folder", text));
    assertThat(metadata.getLabels())
        .containsEntry("mine", "yes")
        .doesNotContainKey("grafana_dashboard");
    assertThat(metadata.getNamespace()).isEqualTo("grafana");
  }

  @Test
  void alertsCanBeLeftOutAndTakeAnEmptyGroupWithThem() {
    JsonNode rules =
        rules(
            chart.render(
                "prometheusRule: {enabled: true, disabledAlerts: [MaglevFlowTableFull,"
                    + " MaglevBackendFlapping, MaglevBackendUnreachable, MaglevNodesDisagree,"
                    + " MaglevBackendDown]}"));

    assertThat(rules.findValuesAsText("alert"))
        .contains("MaglevFrontendDown")
        .doesNotContain("MaglevFlowTableFull");
    assertThat(rules.findValuesAsText("name"))
        .contains("maglev-traffic")
        .doesNotContain("maglev-backends");
  }

  /** The Prometheus Operator calls a PodMonitor's job namespace/name. */
  @Test
  void rulesKnowTheAgentsJobAndNodesByName() {
    Manifest manifest =
        chart.render("{prometheusRule: {enabled: true}, podMonitors: {enabled: true}}");
    String jobs =
        Pattern.compile("up\\{job=~\"(.*?)\"")
            .matcher(String.join("\n", rules(manifest).findValuesAsText("expr")))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);

    assertThat(manifest.custom("PodMonitor"))
        .filteredOn(
            monitor -> (Chart.NAMESPACE + "/" + monitor.getMetadata().getName()).matches(jobs))
        .singleElement()
        .satisfies(
            monitor -> {
              assertThat(monitor.<Object>get("spec", "selector", "matchLabels"))
                  .isEqualTo(
                      manifest
                          .named(DaemonSet.class, "maglev-agent")
                          .getSpec()
                          .getSelector()
                          .getMatchLabels());
              assertThat(
                      monitor.<List<Map<String, Object>>>get(
                          "spec", "podMetricsEndpoints", 0, "relabelings"))
                  .extracting("targetLabel")
                  .containsExactly("node", "instance");
            });
  }

  private static JsonNode rules(Manifest manifest) {
    return new ObjectMapper()
        .valueToTree(manifest.custom("PrometheusRule").getFirst().<Object>get("spec"));
  }
}
