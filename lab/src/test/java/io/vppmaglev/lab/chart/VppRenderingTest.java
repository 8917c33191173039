package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.SecurityContext;
import io.fabric8.kubernetes.api.model.apps.DaemonSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chart's VPP, as far as that needs no cluster. */
class VppRenderingTest extends ChartFixture {
  private static final String VPP = "vpp: {enabled: true, image: v}\n";
  private static final String POOL = "addressPool: {addresses: [192.0.2.64/26]}\n";

  private static PodTemplateSpec pod(Manifest manifest) {
    return manifest.named(DaemonSet.class, "maglev-vpp").getSpec().getTemplate();
  }

  @Test
  void isNotPrivileged() {
    SecurityContext security =
        pod(chart.render(VPP + POOL)).getSpec().getContainers().getFirst().getSecurityContext();
    assertThat(security.getPrivileged()).isNull();
    assertThat(security.getCapabilities().getAdd())
        .containsExactly("IPC_LOCK", "NET_ADMIN", "NET_RAW");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"'' | 192.0.2.64/26", "nodeGroup: {allowedVIPs: [192.0.2.0/24]} | 192.0.2.0/24"})
  void groupAllowsExactlyWhatGoesToVpp(String more, String range) {
    Manifest manifest = chart.render(VPP + POOL + more);
    assertThat(manifest.named(ConfigMap.class, "maglev-vpp").getData())
        .isEqualTo(Map.of("ranges", range));
    assertThat(manifest.nodeGroup().allowedVIPs()).containsExactly(range);
  }

  @Test
  void nextReleaseAndNewRangesLeaveItsPodsAloneEvenWithoutTheDefaultsOfValuesYaml()
      throws IOException {
    Path next = chart.copy();
    Files.writeString(
        next.resolve("Chart.yaml"),
        Files.readString(next.resolve("Chart.yaml"))
            .replaceAll("(?m)^(version|appVersion): [\\d.]+$", "$1: 99.0.0"));
    Files.writeString(
        next.resolve("values.yaml"),
        Files.readString(next.resolve("values.yaml"))
            .replaceAll("(?m)^(vpp|addressPool):\n(  .*\n)+", ""));
    assertThat(
            pod(
                new Chart(next, scratch)
                    .render(
                        VPP
                            + POOL.replace("64/26", "0/24")
                            + "image: {repository: other}\nagent: {icmp: true}")))
        .isEqualTo(pod(chart.render(VPP + POOL)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          enabled: true                            | 192.0.2.0/24        | needs vpp.image
          enabled: true, image: v                  | ''                  | needs addressPool.addresses
          enabled: true, image: v                  | 192.0.2.1-192.0.2.9 | which is no CIDR
          enabled: true, image: v, heapSize: 512Mi | 192.0.2.0/24        | heapSize
          """)
  void badValueIsRefusedByName(String vpp, String addresses, String complaint) {
    assertThatThrownBy(
            () ->
                chart.render(
                    "{vpp: {%s}, addressPool: {addresses: [%s]}}".formatted(vpp, addresses)))
        .hasMessageContaining(complaint);
  }
}
