package io.vppmaglev.agent.sync;

import static io.vppmaglev.agent.sync.SyncBench.WEB;
import static io.vppmaglev.agent.sync.SyncBench.WEB_KEY;
import static io.vppmaglev.agent.sync.SyncBench.frontend;
import static io.vppmaglev.agent.sync.SyncBench.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.agent.route.Stance;
import io.vppmaglev.core.failover.Reachability;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.vpp.Server;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Backends that are up, and that VPP cannot send to. */
@ParameterizedClass
@EnumSource(VppKind.class)
class ReachabilitySyncTest {
  @Parameter VppKind kind;
  @RegisterExtension final SyncBench agent = new SyncBench(() -> LabVpp.start(kind));

  private static final String POOLS = yaml(frontend("web", WEB, "a b", "c"));

  @Test
  void backendWithoutARouteIsNamedAndFlushedAndComesBackWithIt() {
    agent.running(POOLS);
    agent.vpp.cli("ip route add 198.51.100.1/32 via drop");
    assertThat(agent.pass(30)).singleElement().asString().contains(" a ").endsWith("flush");
    assertThat(agent.serving(WEB_KEY)).isEqualTo("b");
    assertThat(agent.snapshot().reachability(IpAddress.parse("198.51.100.1")))
        .isEqualTo(Reachability.NO_ROUTE);
    agent.vpp.cli("ip route del 198.51.100.1/32");
    agent.pass(1);
    assertThat(agent.serving(WEB_KEY)).isEqualTo("ab");
  }

  @Test
  void withoutAnyRouteTheServersStayAndTheAddressIsWithdrawn() {
    agent.running(POOLS);
    assertThat(agent.stance("192.0.2.1")).isEqualTo(Stance.ANNOUNCE);
    agent.vpp.cli("ip route del 0.0.0.0/0");
    assertThat(agent.pass(1)).isEmpty();
    assertThat(agent.stance("192.0.2.1")).isEqualTo(Stance.WITHDRAW);
    agent.vpp.cli("ip route add 0.0.0.0/0 via 198.18.0.2 loop0");
    assertThat(agent.pass(1)).isEmpty();
    assertThat(agent.stance("192.0.2.1")).isEqualTo(Stance.ANNOUNCE);
  }

  @Test
  void backendsBehindOnePrefixCostOneLookupASecond() {
    agent.running(yaml(frontend("web", WEB, "a b c d e f g h i j")));
    int before = agent.tap.commands("show ");
    agent.pass(1);
    assertThat(agent.tap.commands("show ")).isEqualTo(before + 1);
  }

  @Test
  void backendAtAVipIsLeftOutOfEveryVip() {
    agent.running(
        yaml(frontend("web", WEB, "a b"), frontend("loop", "address: 198.51.100.2", "b c")));
    assertThat(
            agent.vpp.vips().stream().flatMap(vip -> vip.servers().stream()).map(Server::address))
        .containsExactlyInAnyOrder(SyncBench.address("a"), SyncBench.address("c"));
  }

  @Test
  void newVipAtAServersAddressWaitsUntilTheServerHasGone() {
    agent.running(yaml(frontend("web", WEB, "a b")));
    var writes =
        new ArrayList<>(
            agent.load(
                yaml(frontend("web", WEB, "a b"), frontend("loop", "address: 198.51.100.2", "a"))));
    writes.addAll(agent.pass(1));
    assertThat(writes).containsSubsequence("del-as b flush", "add-vip b/32");
    assertThat(agent.serving(WEB_KEY)).isEqualTo("a");
  }

  @Test
  void backendAtVppsOwnAddressIsLeftOutAndAVipThereIsRefused() {
    agent.vpp.cli("set interface ip address loop0 198.51.100.2/32");
    agent.vpp.cli("set interface ip address loop0 192.0.2.7/32");
    agent.running(yaml(frontend("web", WEB, "a b"), frontend("own", "address: 192.0.2.7", "a")));
    assertThat(agent.serving(WEB_KEY)).isEqualTo("a");
    assertThat(agent.outcome("own")).asString().contains("an interface of VPP has this address");
    assertThat(agent.vpp.vips()).hasSize(1);
  }

  @Test
  void vipAtTheNextHopOfARouteIsRefused() {
    agent.vpp.cli("ip route add 198.51.100.0/24 via 192.0.2.7");
    agent.running(yaml(frontend("web", WEB, "a"), frontend("hop", "address: 192.0.2.7", "a")));
    assertThat(agent.outcome("hop")).asString().contains("as their next hop");
    assertThat(agent.serving(WEB_KEY)).isEqualTo("a");
  }
}
