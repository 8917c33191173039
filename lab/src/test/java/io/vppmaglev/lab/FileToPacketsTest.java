package io.vppmaglev.lab;

import static io.vppmaglev.lab.Site.SPARE;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.VppKind;
import java.util.Map;
import org.junit.jupiter.api.Test;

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
}
