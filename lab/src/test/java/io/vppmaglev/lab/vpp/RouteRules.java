package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Eventually;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.LbConf;
import io.vppmaglev.vpp.Route;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VppInterface;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What VPP's routes do to a server's packets. */
abstract class RouteRules extends MemoryTraps {
  @Test
  void routeSaysWhatBecomesOfAServersPackets() throws IOException {
    accepted(addVip(WEB), new Change.AddServer(WEB, A, 1));
    assertThat(route(A).action()).isEqualTo(Route.Action.FORWARD);
    assertThat(route(B).cover()).isEqualTo(route(A).cover());
    assertThat(route(InetAddress.ofLiteral("2001:db8:b::1")).action())
        .isEqualTo(Route.Action.FORWARD);
    assertThat(route(WEB.address()).action()).isEqualTo(Route.Action.BALANCE);

    vpp.cli("ip route add 198.51.100.10/31 via drop");
    assertThat(List.of(route(A), route(B))).allMatch(route -> route.action() == Route.Action.DROP);
    vpp.cli("ip route del 198.51.100.10/31");
    vpp.cli("ip route del 0.0.0.0/0");
    assertThat(route(A).action()).isEqualTo(Route.Action.DROP);

    vpp.cli("set interface ip address loop0 198.51.100.11/32");
    assertThat(route(B).action()).isEqualTo(Route.Action.RECEIVE);
    assertThat(dataplane.ownAddresses()).containsExactly(B);
  }

  @Test
  void serverAtItsOwnVipAbortsVppAtTheFirstPacket() throws IOException {
    VipKey allPorts = key("192.0.2.9", 0);
    accepted(addVip(allPorts), new Change.AddServer(allPorts, allPorts.address(), 1));
    vpp.sendPacket(allPorts);
    assertAborted();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void serverOf257VipsLosesItsHostRouteWithOneOfThemUnlessItIsPinned(boolean pinned)
      throws IOException {
    LbConf settings = conf("203.0.113.1", "2001:db8::1", 1024, 40);
    accepted(new Change.Configure(settings));
    for (int port = 1; port <= 257; port++) {
      accepted(addVip(key("192.0.2.1", port)), new Change.AddServer(key("192.0.2.1", port), A, 1));
    }
    if (pinned) {
      assertThat(dataplane.pinRoutes(List.of(A))).isTrue();
    }
    accepted(new Change.DeleteVip(WEB));
    vpp.outwaitCollector();
    dataplane.collectGarbage(settings);
    Eventually.holds(() -> assertThat(dataplane.listing().orElseThrow().deleted()).isEmpty());
    assertThat(vpp.cli("show ip fib table 0 198.51.100.10").contains("198.51.100.10/32"))
        .isEqualTo(pinned);
  }

  private Route route(InetAddress address) throws IOException {
    return dataplane.routes(List.of(address)).get(address);
  }

  @Test
  void interfacesAreListedWithoutLocal0() throws IOException {
    assertThat(dataplane.interfaces()).containsExactly(new VppInterface("loop0", true, 9000));
  }
}
