package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.DaemonSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The DaemonSet that unwraps GRE, as far as that needs no cluster. */
class WorkersRenderingTest extends ChartFixture {
  private static final String VALUES =
      "workers: {enabled: true, senders: [203.0.113.0/28, \"2001:db8::/64\"]}";

  @Test
  void runsOnEveryLinuxNodeWithOneCapabilityAndNoToken() {
    PodSpec pod = pod(chart);
    Container gre = pod.getContainers().getFirst();
    assertThat(pod.getNodeSelector()).isEqualTo(Map.of("kubernetes.io/os", "linux"));
    assertThat(pod.getAutomountServiceAccountToken()).isFalse();
    assertThat(gre.getSecurityContext().getCapabilities().getAdd()).containsExactly("NET_ADMIN");
    assertThat(gre.getArgs()).contains("--senders=203.0.113.0/28,2001:db8::/64");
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

  @ParameterizedTest
  @CsvSource({
    "203.0.113.15,       203.0.113.0/28,       true",
    "203.0.113.16,       203.0.113.0/28,       false",
    "203.0.113.2,        203.0.113.2/32,       true",
    "203.0.113.2,        0.0.0.0/0,            true",
    "203.0.113.2,        ::/0,                 false",
    "2001:db8:0:1f::2,   2001:DB8:0:10::/60,   true",
    "2001:db8:0:20::2,   2001:db8:0:10::/60,   false",
    "2001:db8::2,        2001:db8:0:0:0:0:0:2/128, true",
    "2001:db8::2,        2001:db8::3/128,      false"
  })
  void sendersMustHoldTheBalancersSource(String source, String senders, boolean held) {
    String values =
        "{nodeGroup: {lb: {ipv%dSrcAddress: '%s'}}, workers: {enabled: true, senders: ['%s']}}"
            .formatted(source.contains(":") ? 6 : 4, source, senders);
    if (held) {
      assertThat(chart.render(values).all(DaemonSet.class)).hasSize(2);
    } else {
      assertThatThrownBy(() -> chart.render(values))
          .hasMessageContaining("workers.senders lacks " + source);
    }
  }

  @Test
  void sendersMustBeNamed() {
    assertThatThrownBy(() -> chart.render("workers: {enabled: true}"))
        .hasMessageContaining("needs workers.senders");
  }

  private static PodSpec pod(Chart from) {
    return from.render(VALUES)
        .named(DaemonSet.class, "maglev-workers")
        .getSpec()
        .getTemplate()
        .getSpec();
  }
}
