package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What tools need that render the chart without a cluster, or take it from Git. */
class GitOpsRenderingTest extends ChartFixture {
  private final String everything =
      Examples.file("values-bgp.yaml") + "dashboard: {enabled: true}\n";

  @Test
  void chartHasNoLinksAndItsCopiesAreCurrent() throws IOException {
    try (Stream<Path> tree = Files.walk(Chart.SOURCE)) {
      assertThat(tree).noneMatch(Files::isSymbolicLink);
    }
    Map.of("crds/manifests", "files/crds", "monitoring", "files/monitoring")
        .forEach(
            (source, copy) ->
                assertThat(
                        Program.run(
                            "diff",
                            "--recursive",
                            "--brief",
                            Program.root().resolve(source).toString(),
                            Chart.SOURCE.resolve(copy).toString()))
                    .as("run make format")
                    .isEmpty());
  }

  @Test
  void nothingIsAHookOrOfOurOwnKindsAndWhatHelmKeepsIsNotPruned() {
    assertThat(chart.render(everything).resources())
        .allSatisfy(
            resource -> {
              Map<String, String> annotations = resource.getMetadata().getAnnotations();
              assertThat(resource.getApiVersion()).doesNotStartWith("vpp-maglev.io");
              assertThat(annotations).doesNotContainKey("helm.sh/hook");
              assertThat(annotations.get("argocd.argoproj.io/sync-options"))
                  .isEqualTo(
                      annotations.containsKey("helm.sh/resource-policy")
                          ? "Prune=false,Delete=false"
                          : null);
            });
  }

  @Test
  void renderingsAreAlikeWithASecretOfOnesOwn() {
    String values = everything + "tls: {existingSecret: mine}";
    assertThat(chart.render(values)).isEqualTo(chart.render(values));
  }
}
