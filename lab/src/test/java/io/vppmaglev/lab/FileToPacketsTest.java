package io.vppmaglev.lab;

import static io.vppmaglev.lab.Site.SPARE;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.VppKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** examples/maglev.yaml as it stands, on real VPP, judged by the packets that come out. */
class FileToPacketsTest {
  private static final String CONFIG = "--config=" + Examples.path("maglev.yaml");

  @Test
  void flowsFailOverToTheSpareAndStayThereWhenThePrimariesReturn() {
    try (Site site = Site.build(VppKind.WEIGHTED);
        Program _ = site.agent(CONFIG, Map.of())) {
      site.failOverAndBack(674, 350);
    }
  }

  @Test
  void killAndRestartCauseNotOneWrite() {
    try (Site site = Site.build(VppKind.WEIGHTED)) {
      Map<Integer, String> flows;
      try (Program _ = site.agent(CONFIG, Map.of())) {
        site.awaitBuckets(674, 350, 0);
        flows = site.send(10_000);
        site.kill(SPARE);
        Eventually.holds(
            () -> assertThat(site.tap.writes()).last().asString().endsWith(SPARE + " 0 flush"));
      }
      site.tap.clear();
      assertThat(site.send(10_000)).isEqualTo(flows);
      try (Program agent = site.agent(CONFIG, Map.of())) {
        agent.signal("TERM");
        agent.awaitExit();
      }
      assertThat(site.tap.writes()).isEmpty();
      assertThat(site.send(10_000)).isEqualTo(flows);
    }
  }

  /** The directory is as the first release left it. Never change it. */
  @Test
  void firstReleasesStateDirectoryServesWithoutAnApiServer(@TempDir Path folder)
      throws IOException {
    for (String file : List.of("cluster-config.json", "route-tables")) {
      Files.copy(
          Program.root().resolve("lab/src/test/resources/first-release-state").resolve(file),
          folder.resolve(file));
    }
    Path kubeconfig =
        Files.writeString(
            folder.resolve("kubeconfig"),
            """
            clusters: [{name: gone, cluster: {server: "http://127.0.0.1:1"}}]
            contexts: [{name: gone, context: {cluster: gone}}]
            current-context: gone
            """);
    try (Site site = Site.build(VppKind.WEIGHTED);
        Program _ =
            site.agent(
                "--node-name=lb-1",
                Map.of(
                    "KUBECONFIG", kubeconfig.toString(), "MAGLEV_STATE_DIR", folder.toString()))) {
      Eventually.holds(
          () -> assertThat(site.netns.ip("route", "show", "table", "all")).contains("192.0.2.1 "));
      assertThat(site.send(10_000).values()).containsOnly(Site.WEB_1, Site.WEB_2);
    }
  }
}
