package io.vppmaglev.agent.sync;

import static io.vppmaglev.agent.sync.SyncBench.WEB;
import static io.vppmaglev.agent.sync.SyncBench.WEB_KEY;
import static io.vppmaglev.agent.sync.SyncBench.frontend;
import static io.vppmaglev.agent.sync.SyncBench.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.net.InetAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailoverSyncTest {
  private static final String POOLS = yaml(frontend("web", WEB, "a b=50", "c"));

  @RegisterExtension final SyncBench agent = new SyncBench(LabVpp::start);

  @Test
  void fallbackPoolTakesOverBeforePrimaryIsZeroed() {
    agent.running(POOLS);
    assertThat(agent.down("ba"))
        .containsExactly("set-weight c 100", "set-weight a 0 flush", "set-weight b 0 flush");
    assertThat(agent.up("ba"))
        .containsExactly("set-weight a 100", "set-weight b 50", "set-weight c 0");
  }

  @Test
  void failoverGoesAheadOfAFullSync() {
    String config = yaml(frontend("first", "address: 192.0.2.0", "c"), frontend("web", WEB, "a b"));
    agent.running(config);
    agent.disconnect();
    agent.load(config.replace("c: {weight: }", "c: {weight: 7}"));
    agent.down("a");
    agent.connect();
    assertThat(agent.sync()).containsExactly("set-weight a 0 flush", "set-weight 192.0.2.0/32 c 7");
  }

  @Test
  void serversGoInNumericOrderWhateverTheirNames() {
    agent.load(yaml(frontend("web", WEB, "j b i")).replace("j: ", "first: "));
    assertThat(agent.pass(30)).containsSubsequence("add-as b 0", "add-as i 0", "add-as j 0");
  }

  @Test
  void withoutFlushOnDownADeadBackendOnlyDrains() {
    agent.running(yaml(frontend("web", WEB + ", flush-on-down: false", "a b")));
    assertThat(agent.down("a")).containsExactly("set-weight a 0");
  }

  @Test
  void standbyThatDiesIsFlushedOnceThoughItsWeightIsZero() {
    agent.running(POOLS);
    assertThat(agent.down("c")).containsExactly("set-weight c 0 flush");
    int reads = agent.tap.reads();
    assertThat(agent.pass(30)).isEmpty();
    assertThat(agent.tap.reads()).isGreaterThan(reads);
  }

  @Test
  void flushIsMadeUpForWhenVppWasAway() {
    agent.running(POOLS);
    agent.disconnect();
    agent.down("ac");
    agent.up("a");
    agent.connect();
    assertThat(agent.sync()).containsExactly("set-weight c 0 flush");
  }

  @Test
  void vppThatReturnsEmptyIsReprogrammedAtOnce() {
    agent.running(POOLS);
    agent.disconnect();
    agent.vpp.restart();
    agent.down("b");
    agent.pass(60);
    agent.connect();
    assertThat(agent.sync())
        .containsExactly("conf", "add-vip", "add-as a 100", "add-as b 0", "add-as c 0");
  }

  @Test
  void periodicSyncUndoesChangesMadeByHand() {
    agent.running(POOLS);
    var subnet = new VipKey(InetAddress.ofLiteral("203.0.113.0"), 24, 0, 0);
    agent.vpp.apply(
        new Change.SetWeight(WEB_KEY, SyncBench.address("a"), 1, false),
        new Change.AddServer(WEB_KEY, SyncBench.address("z"), 100),
        new Change.AddVip(subnet, new VipShape(Encap.GRE4, 8, false)));
    assertThat(agent.pass(29)).isEmpty();
    assertThat(agent.pass(1))
        .containsExactly("set-weight a 100", "del-as z", "del-vip 203.0.113.0/24");
  }

  @Test
  void failoverOfAVipDeletedByHandRebuildsItWithoutWaitingForTheTimer() {
    agent.running(POOLS);
    agent.vpp.apply(new Change.DeleteVip(WEB_KEY));
    agent.down("a");
    agent.pass(1);
    assertThat(agent.serving(WEB_KEY)).isEqualTo("b");
  }

  @Test
  void addressListedTwiceIsOneServerThatEitherNameKeepsAlive() {
    agent.running(yaml(frontend("web", WEB, "a=20 b=70 c")).replace("100.2\"", "100.1\""));
    assertThat(agent.down("b")).containsExactly("set-weight a 20");
    assertThat(agent.down("a")).containsExactly("set-weight a 0 flush");
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.1, a, GRE4",
    "192.0.2.1, A, GRE6",
    "2001:db8::80, a, GRE4",
    "2001:db8::80, A, GRE6"
  })
  void encapsulationFollowsTheBackends(String vip, String backend, Encap encap) {
    agent.running(
        yaml(frontend("web", "address: \"" + vip + "\", protocol: udp, port: 53", backend)));
    assertThat(agent.serving(VipKey.host(InetAddress.ofLiteral(vip), 17, 53))).isEqualTo(backend);
    assertThat(agent.vpp.vips())
        .singleElement()
        .extracting(Vip::shape)
        .isEqualTo(new VipShape(encap, 1024, false));
    assertThat(agent.pass(30)).isEmpty();
  }
}
