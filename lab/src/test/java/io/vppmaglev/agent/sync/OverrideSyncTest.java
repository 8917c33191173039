package io.vppmaglev.agent.sync;

import static io.vppmaglev.agent.health.BackendAction.DISABLE;
import static io.vppmaglev.agent.health.BackendAction.ENABLE;
import static io.vppmaglev.agent.health.BackendAction.PAUSE;
import static io.vppmaglev.agent.health.BackendAction.RESUME;
import static io.vppmaglev.agent.sync.SyncBench.WEB;
import static io.vppmaglev.agent.sync.SyncBench.frontend;
import static io.vppmaglev.agent.sync.SyncBench.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vppmaglev.agent.health.BackendAction;
import io.vppmaglev.agent.health.Transition;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.lab.vpp.LabVpp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OverrideSyncTest {
  private static final String POOLS = yaml(frontend("web", WEB, "a b", "c"));

  @RegisterExtension final SyncBench agent = new SyncBench(LabVpp::start);

  @Test
  void pauseDrainsInEveryFrontendAndStopsTheProbes() {
    agent.running(yaml(frontend("web", WEB, "a b"), frontend("mail", "address: 192.0.2.2", "a b")));
    assertThat(agent.apply("a", PAUSE))
        .containsExactly("set-weight a 0", "set-weight 192.0.2.2/32 a 0");
    assertThat(agent.probedBackends()).containsExactly("b");
    assertThat(agent.health.snapshot().orElseThrow().backend("a").counter()).isEqualTo(1);
    assertThat(agent.apply("a", RESUME)).isEmpty();
    assertThat(agent.state("a")).isEqualTo(BackendState.UNKNOWN);
    assertThat(agent.up("a")).containsExactly("set-weight a 100", "set-weight 192.0.2.2/32 a 100");
  }

  @Test
  void disableFlushesOnceEvenAfterAPauseAndWithoutFlushOnDown() {
    agent.running(yaml(frontend("web", WEB + ", flush-on-down: false", "a b")));
    agent.apply("a", PAUSE);
    assertThat(agent.apply("a", DISABLE)).containsExactly("set-weight a 0 flush");
    assertThat(agent.apply("a", DISABLE)).isEmpty();
    assertThat(agent.pass(30)).isEmpty();
    agent.apply("a", ENABLE);
    assertThat(agent.up("a")).containsExactly("set-weight a 100");
  }

  @Test
  void disableKeepsItsFlushThoughItWasUndoneWhileVppWasAway() {
    agent.running(POOLS);
    agent.disconnect();
    agent.apply("a", DISABLE);
    agent.apply("a", ENABLE);
    agent.up("a");
    agent.connect();
    assertThat(agent.sync()).containsExactly("set-weight a 100 flush");
  }

  @ParameterizedTest
  @EnumSource(names = {"PAUSE", "RESUME"})
  void disabledBackendCanBeNeitherPausedNorResumed(BackendAction action) {
    agent.running(POOLS);
    agent.apply("a", DISABLE);
    assertThatThrownBy(() -> agent.apply("a", action))
        .hasMessage("backend \"a\" is disabled: enable it first");
    assertThat(agent.state("a")).isEqualTo(BackendState.DISABLED);
  }

  @Test
  void overridesSurviveReloadsThatChangeTheCheckAndTheWeight() {
    agent.running(POOLS);
    agent.apply("a", DISABLE);
    agent.apply("c", PAUSE);
    agent.setWeight("b", 10, false);
    assertThat(
            agent.load(
                yaml(frontend("web", WEB, "a b=70", "c")).replace("timeout: 1s", "timeout: 2s")))
        .isEmpty();
    assertThat(agent.state("a")).isEqualTo(BackendState.DISABLED);
    assertThat(agent.state("c")).isEqualTo(BackendState.PAUSED);
    assertThat(agent.probedBackends()).containsExactly("b");
  }

  @Test
  void settingTheConfiguredValueHandsControlBackToTheFile() {
    agent.running(POOLS);
    agent.setWeight("b", 10, false);
    agent.setWeight("b", 100, false);
    agent.apply("c", DISABLE);
    agent.apply("c", ENABLE);
    agent.up("c");
    assertThat(
            agent.load(
                yaml(frontend("web", WEB, "a b=70", "c"))
                    .replace("100.3\",", "100.3\", enabled: false,")))
        .containsExactly("set-weight b 70", "set-weight c 0 flush");
  }

  @Test
  void overridesEndWithTheirBackendOrTheProcess() {
    agent.running(POOLS);
    agent.apply("a", PAUSE);
    agent.apply("c", DISABLE);
    agent.setWeight("b", 10, false);
    agent.load(yaml(frontend("web", WEB, "a")));
    agent.load(POOLS);
    assertThat(agent.up("bc")).containsExactly("set-weight b 100");
    agent.restartAgent();
    agent.load(POOLS);
    agent.up("abc");
    assertThat(agent.pass(5)).containsExactly("set-weight a 100");
  }

  @Test
  void weightFlushesOnlyWhenAskedAndThenOnce() {
    agent.running(POOLS);
    assertThat(agent.setWeight("a", 0, false)).containsExactly("set-weight a 0");
    assertThat(agent.setWeight("a", 0, true)).containsExactly("set-weight a 0 flush");
    assertThat(agent.pass(30)).isEmpty();
    assertThat(agent.setWeight("b", 0, false))
        .containsExactly("set-weight c 100", "set-weight b 0");
  }

  @Test
  void staticBackendIsUpUnprobedAndStillObeys() {
    agent.running(POOLS.replace("100.1\", healthcheck: check", "100.1\""));
    assertThat(agent.probedBackends()).containsOnly("b", "c");
    assertThat(agent.apply("a", PAUSE)).containsExactly("set-weight a 0");
    assertThat(agent.apply("a", RESUME)).containsExactly("set-weight a 100");
  }

  @Test
  void historyIsBounded() {
    agent.running(POOLS);
    for (int i = 0; i < 5; i++) {
      agent.down("a");
      agent.up("a");
    }
    assertThat(agent.health.snapshot().orElseThrow().backend("a").history())
        .hasSize(5)
        .last()
        .extracting(Transition::to)
        .isEqualTo(BackendState.UP);
  }
}
