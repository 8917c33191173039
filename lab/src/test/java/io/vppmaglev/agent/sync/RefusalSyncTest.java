package io.vppmaglev.agent.sync;

import static io.vppmaglev.agent.sync.SyncBench.WEB;
import static io.vppmaglev.agent.sync.SyncBench.WEB_KEY;
import static io.vppmaglev.agent.sync.SyncBench.frontend;
import static io.vppmaglev.agent.sync.SyncBench.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.agent.health.BackendAction;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.lab.vpp.SimulatedVpp;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What only the simulator can stage. */
class RefusalSyncTest {
  @RegisterExtension final SyncBench agent = new SyncBench(SimulatedVpp::start);

  private SimulatedVpp vpp() {
    return (SimulatedVpp) agent.vpp;
  }

  @Test
  void refusedVipIsReportedAndRetriedAndHoldsUpNoOther() {
    vpp().refuse("add-vip " + WEB_KEY, -73);
    agent.running(yaml(frontend("web", WEB, "a"), frontend("mail", "address: 192.0.2.2", "b")));
    assertThat(agent.outcome("mail")).isEqualTo(new SyncReport.Programmed());
    assertThat(agent.outcome("web"))
        .isInstanceOfSatisfying(
            SyncReport.Refused.class,
            refused -> assertThat(refused.reason()).contains("192.0.2.1/32 tcp/80", "-73"));
    vpp().stopRefusing();
    assertThat(agent.pass(1)).containsExactly("add-vip", "add-as a 100");
    assertThat(agent.outcome("web")).isEqualTo(new SyncReport.Programmed());
  }

  @Test
  void nothingIsBrokenWhileWhatShouldReplaceItIsRefused() {
    agent.running(yaml(frontend("web", WEB, "a", "b")));
    vpp().refuse("set-weight " + WEB_KEY + " 198.51.100.2", -1);
    agent.apply("a", BackendAction.DISABLE);
    assertThat(agent.serving(WEB_KEY)).isEqualTo("a");
    vpp().stopRefusing();
    assertThat(agent.pass(1)).containsExactly("set-weight b 100", "set-weight a 0 flush");
  }

  @Test
  void drainingBackendThatDiedWhileTheAgentWasAwayIsFlushed() {
    String config = yaml(frontend("web", WEB, "a", "b"));
    agent.running(config);
    vpp().giveFlows(WEB_KEY, SyncBench.address("b"), 3);
    agent.restartAgent();
    agent.load(config);
    agent.up("a");
    agent.down("b");
    assertThat(agent.pass(5)).containsExactly("set-weight b 0 flush");
  }

  @Test
  void pendingFlushKeepsItsDeadlineAcrossARestart(@TempDir Path folder) {
    agent.state = Optional.of(new StateDirectory(folder));
    String keys = WEB + ", drain-timeout: 100s";
    agent.running(yaml(frontend("web", keys, "a b")));
    vpp().giveFlows(WEB_KEY, SyncBench.address("b"), 3);
    agent.load(yaml(frontend("web", keys, "a")));
    agent.pass(60);
    agent.restartAgent();
    agent.load(yaml(frontend("web", keys, "a")));
    agent.up("a");
    assertThat(agent.pass(39)).isEmpty();
    assertThat(agent.pass(1)).containsExactly("del-as b flush");
  }
}
