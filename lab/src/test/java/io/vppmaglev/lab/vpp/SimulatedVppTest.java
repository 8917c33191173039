package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.vpp.Change.AddServer;
import io.vppmaglev.vpp.Change.DeleteServer;
import io.vppmaglev.vpp.Change.DeleteVip;
import io.vppmaglev.vpp.Change.SetWeight;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.Vip;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What the simulator offers beyond VPP's own behaviour. */
class SimulatedVppTest extends VppFixture {
  private final SimulatedVpp simulator = SimulatedVpp.start();

  @Override
  LabVpp startVpp() {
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
}
