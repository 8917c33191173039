package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceSpec;
import io.fabric8.kubernetes.api.model.apps.DaemonSet;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the chart renders for maglevd-frontend. */
class DashboardRenderingTest extends ChartFixture {

  @Test
  void followsEveryAgentReadyOrNotWithTheirCertificate() {
    Manifest manifest =
        chart.render(
            "{dashboard: {enabled: true}, agent: {grpcPort: 7000}, tls: {existingSecret: mine,"
                + " serverName: lb.example}}");

    ServiceSpec agents = manifest.named(Service.class, "maglev-agent").getSpec();
    assertThat(agents.getClusterIP()).isEqualTo("None");
    assertThat(agents.getPublishNotReadyAddresses()).isTrue();
    assertThat(agents.getSelector())
        .isEqualTo(
            manifest
                .named(DaemonSet.class, "maglev-agent")
                .getSpec()
                .getSelector()
                .getMatchLabels());
    assertThat(manifest.named(Service.class, "maglev-dashboard").getSpec().getSelector())
        .isEqualTo(deployment(manifest).getSpec().getSelector().getMatchLabels());
    PodSpec pod = deployment(manifest).getSpec().getTemplate().getSpec();
    Container container = pod.getContainers().getFirst();
    assertThat(container.getArgs())
        .contains("--discover=maglev-agent.maglev-system.svc:7000", "--tls-server-name=lb.example");
    assertThat(pod.getVolumes())
        .filteredOn("name", "tls")
        .extracting("secret.secretName")
        .containsExactly("mine");
    assertThat(container.getEnv()).extracting("name").containsExactly("MAGLEV_JAVA_OPTS");
    assertThat(manifest.permissions()).noneMatch(permission -> permission.contains("dashboard"));
  }

  @Test
  void servicesHaveValidNamesWhateverTheReleaseIsCalled() {
    Manifest manifest = chart.render("1.edge", "dashboard: {enabled: true}");

    assertThat(manifest.all(Service.class))
        .extracting("metadata.name")
        .containsExactly("lb-1-edge-maglev-dashboard", "lb-1-edge-maglev-agent");
    assertThat(
            manifest.pods().stream()
                .flatMap(pod -> pod.getContainers().getFirst().getArgs().stream()))
        .contains("--discover=lb-1-edge-maglev-agent.maglev-system.svc:9090");
  }

  /** With --reuse-values, the older release's values.yaml takes the place of the chart's. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        """
        dashboard: {enabled: true}
        prometheusRule: {enabled: true}
        grafanaDashboard: {enabled: true}
        """
      })
  void valuesOfAnOlderReleaseRenderTheSame(String switches) throws IOException {
    Path older = chart.copy();
    Path defaults = older.resolve("values.yaml");
    String text = Files.readString(defaults);
    Files.writeString(defaults, text.substring(0, text.indexOf("\nprometheusRule:")));
    String values = "tls: {existingSecret: mine}\n" + switches;

    assertThat(new Chart(older, scratch).render(values)).isEqualTo(chart.render(values));
  }

  private static Deployment deployment(Manifest manifest) {
    return manifest.named(Deployment.class, "maglev-dashboard");
  }
}
