package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.DaemonSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The DaemonSet that unwraps GRE, as far as that needs no cluster. */
class WorkersRenderingTest extends ChartFixture {
  private static final String VALUES =
      "workers: {enabled: true, senders: [203.0.113.0/28, \"2001:db8::/64\"]}";

  @Test
  void runsOnEveryLinuxNodeWithOneCapabilityAndOnePermission() {
    PodSpec pod = pod(chart);
    Container gre = pod.getContainers().getFirst();
    assertThat(pod.getNodeSelector()).isEqualTo(Map.of("kubernetes.io/os", "linux"));
    assertThat(chart.render(VALUES).permissions())
        .filteredOn(permission -> permission.startsWith("maglev-workers"))
        .containsExactly("maglev-workers watch configmaps");
    assertThat(gre.getSecurityContext().getCapabilities().getAdd()).containsExactly("NET_ADMIN");
    assertThat(gre.getEnv()).contains(new EnvVar("SENDERS", "203.0.113.0/28,2001:db8::/64", null));
  }

  @Test
  void releaseThatReusesOlderValuesGetsTheSamePod() throws IOException {
    Path older = chart.copy();
    String values = Files.readString(older.resolve("values.yaml"));
    assertThat(values).contains("\nworkers:\n");
    Files.writeString(
        older.resolve("values.yaml"),
        values.replaceAll("(?m)^(workers|bird):\n(  .*\n)+|  (routes|announce): .*\n", ""));
    assertThat(pod(new Chart(older, scratch))).isEqualTo(pod(chart));
  }

  @Test
  void sendersNeedNotBeNamed() {
    assertThat(chart.render("workers: {enabled: true}").operatorArgs())
        .contains("--senders-config-map=maglev-senders");
  }

  private static PodSpec pod(Chart from) {
    return from.render(VALUES)
        .named(DaemonSet.class, "maglev-workers")
        .getSpec()
        .getTemplate()
        .getSpec();
  }
}
