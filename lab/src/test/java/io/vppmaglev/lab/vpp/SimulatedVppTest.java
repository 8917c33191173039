package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.vpp.Change.AddServer;
import io.vppmaglev.vpp.Change.DeleteServer;
import io.vppmaglev.vpp.Change.DeleteVip;
import io.vppmaglev.vpp.Change.SetWeight;
import io.vppmaglev.vpp.RouteTraffic;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.StatsReading;
import io.vppmaglev.vpp.StatsSegment;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipPackets;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What the simulator offers beyond VPP's own behaviour. */
class SimulatedVppTest extends VppFixture {
  private final SimulatedVpp simulator = SimulatedVpp.start();

  @Override
  LabVpp startVpp(VppSize size) {
    return simulator;
  }

  @Test
  void everyMessageHasAnotherIdAfterARestart() throws IOException {
    try (var before = new RawClient(vpp.apiSocket())) {
      vpp.restart();
      try (var after = new RawClient(vpp.apiSocket())) {
        assertThat(after.ids().keySet()).isEqualTo(before.ids().keySet());
        assertThat(after.ids().entrySet()).doesNotContainAnyElementsOf(before.ids().entrySet());
      }
    }
  }

  @Test
  void refusesChosenWritesByWholeWords() throws IOException {
    simulator.refuse("add-vip 192.0.2.1/32 tcp/80", -73);
    refused(addVip(WEB), -73);
    accepted(addVip(key("192.0.2.1", 8080)));
    simulator.stopRefusing();
    accepted(addVip(WEB));
  }

  @Test
  void flowsKeepADeletedServerUntilFlushed() throws IOException {
    accepted(addVip(WEB), new AddServer(WEB, A, 1));
    simulator.giveFlows(WEB, A, 12);
    accepted(new SetWeight(WEB, A, 0, false), new DeleteServer(WEB, A, false));
    simulator.collectGarbage();
    assertThat(servers()).containsExactly(new Server(A, 0, 0, 12, false));

    accepted(new DeleteServer(WEB, A, true));
    simulator.collectGarbage();
    assertThat(servers()).isEmpty();
  }

  @Test
  void indexOfACollectedVipIsUsedAgain() throws IOException {
    accepted(addVip(WEB), addVip(key("192.0.2.2", 80)), new DeleteVip(WEB));
    simulator.collectGarbage();
    accepted(addVip(key("192.0.2.3", 80)), addVip(WEB));
    assertThat(dataplane.vips()).extracting(Vip::index).containsExactly(1, 2, 3);
  }

  @Test
  void countsPacketsForAVipAndItsRouteUntilTheirIndexesAreUsedAgain() throws IOException {
    VipKey tls = key("192.0.2.1", 443);
    accepted(addVip(WEB), addVip(tls));
    int route = dataplane.routeIndexes(List.of(WEB.address())).get(WEB.address());
    try (var stats = StatsSegment.open(vpp.statsSocket(), TIMEOUT)) {
      simulator.countPackets(WEB, 3, 5_000_000_000L);
      simulator.countPackets(WEB, 2, 0);
      simulator.countPackets(tls, 1, 1);
      StatsReading reading = stats.read(Set.of(1, 2), Set.of(route));
      assertThat(reading.vips())
          .isEqualTo(
              Map.of(1, new VipPackets(5_000_000_000L, 5, 0, 0), 2, new VipPackets(1, 1, 0, 0)));
      assertThat(reading.routes())
          .containsEntry(route, new RouteTraffic(5_000_000_007L, 64 * 5_000_000_007L));
      assertThat(vpp.cli("show lb vips verbose")).contains("first session packet: 5\n");

      accepted(new DeleteVip(tls), new DeleteVip(WEB));
      simulator.collectGarbage();
      accepted(addVip(WEB), addVip(tls));
      reading = stats.read(Set.of(1, 2), Set.of(route));
      assertThat(reading.vips().values()).containsOnly(new VipPackets(0, 0, 0, 0));
      assertThat(reading.routes()).containsEntry(route, new RouteTraffic(0, 0));
    }
  }
}
