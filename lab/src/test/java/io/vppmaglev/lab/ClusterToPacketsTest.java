package io.vppmaglev.lab;

import static io.vppmaglev.lab.Site.SPARE;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.cluster.RealCluster;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.VppKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * kubectl apply of examples/cluster.yaml as it stands, to a real API server and through real VPP.
 */
class ClusterToPacketsTest {
  private static final String NODE =
      """
      apiVersion: v1
      kind: Node
      metadata:
        name: lb-1
        labels: {vpp-maglev.io/balancer: "true"}
        annotations: {vpp-maglev.io/ipv4-src-address: 203.0.113.2}
      """;

  @TempDir Path folder;
  private Site site;
  private Map<String, String> environment;

  @Test
  void appliedFrontendForwardsFailsOverSurvivesAKillAndGoesWhenDeleted() throws IOException {
    Skip.withoutApiServer();
    Skip.without("kubectl");
    try (Site built = Site.build(VppKind.WEIGHTED);
        LabCluster cluster =
            RealCluster.start(RealCluster.find().orElseThrow(), Optional.of(built.netns.name()))) {
      site = built;
      environment = cluster.environment();
      try (Program _ =
          site.run(Program.command("maglev-operator", "--metrics-addr=127.0.0.1:0"), environment)) {
        kubectl("apply", "-f", Files.writeString(folder.resolve("node.yaml"), NODE).toString());
        kubectl("apply", "-f", Examples.path("cluster.yaml").toString());
        try (Program _ = site.agent("--node-name=lb-1", environment)) {
          kubectl("wait", "--for=condition=Programmed", "frontend/web", "--timeout=50s");
          site.failOverAndBack(10_917, 5467);
        }
        site.tap.clear();
        try (Program _ = site.agent("--node-name=lb-1", environment)) {
          kubectl("wait", "--for=condition=Programmed", "frontend/web", "--timeout=50s");
          assertThat(site.tap.writes()).isEmpty();
          assertThat(site.send(10_000).values()).containsOnly(SPARE);

          kubectl("delete", "-f", Examples.path("cluster.yaml").toString());
          Eventually.holds(() -> assertThat(site.vpp.vips()).isEmpty());
        }
      }
    }
  }

  private void kubectl(String... args) {
    List<String> command =
        Stream.concat(Stream.of("kubectl", "--cache-dir=" + folder), Arrays.stream(args)).toList();
    site.run(command, environment).finish();
  }
}
