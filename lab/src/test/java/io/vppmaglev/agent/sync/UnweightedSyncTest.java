package io.vppmaglev.agent.sync;

import static io.vppmaglev.agent.sync.SyncBench.WEB;
import static io.vppmaglev.agent.sync.SyncBench.WEB_KEY;
import static io.vppmaglev.agent.sync.SyncBench.frontend;
import static io.vppmaglev.agent.sync.SyncBench.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.agent.health.BackendAction;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.vpp.Encap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** On VPP up to 26.06. */
class UnweightedSyncTest {
  private static final String POOLS = yaml(frontend("web", WEB, "a b=50", "c"));

  @RegisterExtension final SyncBench agent = new SyncBench(() -> LabVpp.start(VppKind.UNWEIGHTED));

  @Test
  void onlyServingBackendsAreInTheVipAndTheyCountAsEqual() {
    agent.load(POOLS);
    agent.up("abc");
    assertThat(agent.pass(5)).containsExactly("conf", "add-vip", "add-as a", "add-as b");
    assertThat(agent.setWeight("b", 1, false)).isEmpty();
    assertThat(agent.pass(30)).isEmpty();
  }

  @Test
  void failoverAddsBeforeItDeletesAndRecoveryDrains() {
    agent.running(POOLS);
    assertThat(agent.down("ab")).containsExactly("add-as c", "del-as a flush", "del-as b flush");
    assertThat(agent.up("ab")).containsExactly("add-as a", "add-as b", "del-as c");
    assertThat(agent.down("c")).containsExactly("del-as c flush");
    assertThat(agent.pass(30)).isEmpty();
  }

  @Test
  void drainedBackendIsFlushedByDeletingItAgain() {
    agent.running(POOLS);
    assertThat(agent.apply("a", BackendAction.PAUSE)).containsExactly("del-as a");
    assertThat(agent.apply("a", BackendAction.DISABLE)).containsExactly("del-as a flush");
    assertThat(agent.apply("c", BackendAction.DISABLE)).isEmpty();
  }

  @Test
  void flushOfAServingBackendNeverEmptiesTheVip() {
    agent.running(POOLS);
    assertThat(agent.setWeight("a", 100, true)).containsExactly("del-as a flush", "add-as a");
    agent.down("b");
    assertThat(agent.setWeight("a", 100, true)).isEmpty();
  }

  @Test
  void restartTouchesNoVip() {
    agent.running(POOLS);
    agent.down("b");
    agent.restartAgent();
    agent.load(POOLS);
    agent.up("ac");
    agent.down("b");
    // Until a packet has passed, this VPP does not reveal all its settings.
    assertThat(agent.pass(5)).containsExactly("conf");
  }

  @Test
  void movingToIpv6BackendsRecreatesTheVip() {
    agent.running(POOLS);
    agent.load(yaml(frontend("web", WEB, "A")));
    agent.up("A");
    assertThat(agent.vpp.vips())
        .singleElement()
        .extracting(vip -> vip.shape().encap())
        .isEqualTo(Encap.GRE6);
    assertThat(agent.serving(WEB_KEY)).isEqualTo("A");
    assertThat(agent.pass(30)).isEmpty();
  }
}
