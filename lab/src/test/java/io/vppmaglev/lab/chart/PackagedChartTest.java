package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinition;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vppmaglev.core.program.BuildInfo;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The chart as a whole, and its fit with the programs and the CRDs. */
class PackagedChartTest extends ChartFixture {
  @Test
  void lintsStrictly() {
    LintResult result = new Helm(Chart.SOURCE).lint().strict().call();
    assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
  }

  @Test
  void packageHasTheProgramsVersionAndHoldsTheCommittedCrdsToBeKept() throws IOException {
    new Helm(Chart.SOURCE).packageIt().withDestination(scratch).call();
    String version = BuildInfo.current().version();
    String archive = scratch.resolve("maglev-operator-" + version + ".tgz").toString();
    Program.run("tar", "-xzf", archive, "-C", scratch.toString());
    Manifest packaged = new Chart(scratch.resolve("maglev-operator"), scratch).render("");

    assertThat(packaged.agent().getContainers().getFirst().getImage())
        .isEqualTo("maglev-operator:" + version);
    Path manifests = Program.root().resolve("crds/manifests");
    assertThat(packaged.all(CustomResourceDefinition.class))
        .hasSameSizeAs(manifests.toFile().list());
    for (CustomResourceDefinition crd : packaged.all(CustomResourceDefinition.class)) {
      String committed =
          Files.readString(manifests.resolve(crd.getSpec().getNames().getPlural() + ".yaml"));
      assertThat(crd.getSpec())
          .isEqualTo(
              new KubernetesSerialization()
                  .unmarshal(committed, CustomResourceDefinition.class)
                  .getSpec());
      assertThat(crd.getMetadata().getAnnotations())
          .containsEntry("helm.sh/resource-policy", "keep");
    }
  }

  @Test
  void takesTheValuesThatConvertWrites() throws IOException {
    String example = Examples.file("maglev.yaml");
    Path file =
        Files.writeString(
            scratch.resolve("maglev.yaml"),
            example.replaceAll("(startup-m..-delay): \\w+", "$1: 0"));
    Path values = scratch.resolve("converted.yaml");
    Program.run(
        Program.command("maglev-operator", "convert", "--helm-values=" + values, file.toString()),
        Map.of());
    assertThat(String.join(" ", chart.render(Files.readString(values)).operatorArgs()))
        .contains("\"startupMaxDelay\":\"0s\"", "\"ipv4SrcAddress\":\"203.0.113.2\"");
  }
}
