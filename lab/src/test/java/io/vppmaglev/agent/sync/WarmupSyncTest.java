package io.vppmaglev.agent.sync;

import static io.vppmaglev.agent.sync.SyncBench.WEB;
import static io.vppmaglev.agent.sync.SyncBench.frontend;
import static io.vppmaglev.agent.sync.SyncBench.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.lab.vpp.LabVpp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WarmupSyncTest {
  private static final String TWO =
      yaml(frontend("web", WEB, "a b"), frontend("mail", "address: 192.0.2.2", "c"));

  @RegisterExtension final SyncBench agent = new SyncBench(LabVpp::start);

  @Test
  void nothingIsWrittenBeforeTheMinimumDelay() {
    assertThat(agent.load(TWO)).isEmpty();
    assertThat(agent.up("abc")).isEmpty();
    assertThat(agent.pass(4)).isEmpty();
    assertThat(agent.pass(1))
        .containsExactly(
            "conf",
            "add-vip",
            "add-as a 100",
            "add-as b 100",
            "add-vip 192.0.2.2/32",
            "add-as 192.0.2.2/32 c 100");
    assertThat(agent.warmup.phase()).isEqualTo(Phase.DONE);
  }

  @Test
  void eachVipIsReleasedByItsOwnSlowestBackend() {
    agent.load(TWO);
    agent.pass(5);
    assertThat(agent.up("a")).isEmpty();
    assertThat(agent.down("b")).containsExactly("add-vip", "add-as a 100", "add-as b 0");
    assertThat(agent.outcome("web")).isEqualTo(new SyncReport.Programmed());
    assertThat(agent.outcome("mail")).isInstanceOf(SyncReport.Pending.class);
  }

  @Test
  void watchdogReleasesStragglersAndOnlyThenAreStaleVipsRemoved() {
    agent.running(yaml(frontend("web", WEB, "a b"), frontend("old", "address: 192.0.2.9", "a")));
    agent.restartAgent();
    agent.load(yaml(frontend("web", WEB, "a b")));
    agent.up("a");
    assertThat(agent.pass(29)).isEmpty();
    assertThat(agent.pass(1))
        .containsExactly("set-weight b 0", "del-as 192.0.2.9/32 a flush", "del-vip 192.0.2.9/32");
  }

  @Test
  void lateConfigGetsTheWholeMaximumDelay() {
    agent.running(TWO);
    agent.restartAgent();
    assertThat(agent.pass(600)).isEmpty();
    assertThat(agent.load(TWO)).isEmpty();
    assertThat(agent.pass(29)).isEmpty();
    assertThat(agent.up("abc")).isEmpty();
  }

  @Test
  void neitherReloadNorReconnectRestartsTheClock() {
    agent.load(TWO);
    agent.up("abc");
    agent.pass(4);
    agent.load(TWO.replace("startup-min-delay: 5s", "startup-min-delay: 25s"));
    agent.disconnect();
    agent.connect();
    assertThat(agent.pass(1)).contains("add-vip");
  }

  @Test
  void zeroDelaysSwitchTheWarmupOff() {
    assertThat(
            agent.load(
                TWO.replace("startup-min-delay: 5s", "startup-min-delay: 0, startup-max-delay: 0")))
        .contains("add-as a 0");
  }

  @Test
  void restartWritesNothingEvenWithBackendsDownAndDisabled() {
    String config =
        yaml(frontend("web", WEB, "a b c", "d")).replace("100.3\",", "100.3\", enabled: false,");
    agent.running(config);
    agent.down("b");
    agent.restartAgent();
    assertThat(agent.load(config)).isEmpty();
    agent.up("ad");
    agent.down("b");
    assertThat(agent.pass(5)).isEmpty();
    assertThat(agent.pass(60)).isEmpty();
  }

  @Test
  void backendThatDiedWhileTheAgentWasAwayIsFlushed() {
    agent.running(TWO);
    agent.restartAgent();
    agent.load(TWO);
    agent.up("ac");
    agent.down("b");
    assertThat(agent.pass(5)).containsExactly("set-weight b 0 flush");
  }
}
