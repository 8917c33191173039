package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vppmaglev.vpp.ApiObserver;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.Vpp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** All that real VPP and the simulator must both do. This part is about the connection. */
abstract class VppContract extends RouteRules {
  @Test
  void takesThousandsOfChangesInOneBatch() throws IOException {
    var changes = new ArrayList<Change>();
    for (int port = 1; port <= 500; port++) {
      VipKey key = key("192.0.2.1", port);
      changes.add(addVip(key));
      for (int host = 1; host <= 40; host++) {
        changes.add(new Change.AddServer(key, InetAddress.ofLiteral("198.51.100." + host), 1));
      }
    }
    assertThat(dataplane.apply(changes)).isEmpty();
    assertThat(dataplane.vips()).hasSize(500).allMatch(vip -> vip.servers().size() == 40);
  }

  @Test
  void restartEndsTheConnectionAndForgetsEverything() throws IOException {
    accepted(addVip(WEB));
    vpp.stop();
    assertThatThrownBy(dataplane::vips).hasMessageStartingWith("VPP closed the connection");
    assertThatThrownBy(() -> Vpp.connect(vpp.apiSocket(), TIMEOUT, ApiObserver.NONE))
        .hasMessageContaining("no such socket");

    vpp.restart();
    dataplane = Vpp.connect(vpp.apiSocket(), TIMEOUT, ApiObserver.NONE);
    accepted(addVip(WEB), new Change.AddServer(WEB, A, 1));
    assertThat(servers()).containsExactly(new Server(A, held(1), 1024, 0, true));
  }

  @Test
  void frozenVppTimesOut() throws IOException {
    try (Dataplane impatient =
        Vpp.connect(vpp.apiSocket(), Duration.ofSeconds(2), ApiObserver.NONE)) {
      vpp.freeze();
      assertThatThrownBy(() -> impatient.apply(Collections.nCopies(10_000, addVip(WEB))))
          .isInstanceOf(SocketTimeoutException.class)
          .hasMessage("VPP did not answer within 2000 ms");
      assertThatThrownBy(
              () -> Vpp.connect(vpp.apiSocket(), Duration.ofMillis(100), ApiObserver.NONE))
          .hasMessageEndingWith("VPP did not answer within 100 ms");
      vpp.thaw();
      assertThatThrownBy(impatient::ping).hasMessage("the connection to VPP is closed");
    }
    dataplane.ping();
  }

  @Test
  void tapRecordsWritesAcrossARestart() throws IOException {
    try (var tap = WireTap.to(vpp)) {
      try (Dataplane tapped = Vpp.connect(tap.socket(), TIMEOUT, ApiObserver.NONE)) {
        tapped.apply(
            List.of(
                new Change.Configure(conf("203.0.113.1", "2001:db8::1", 1024, 40)),
                addVip(WEB),
                new Change.AddServer(WEB, A, 100),
                new Change.SetWeight(WEB, A, 50, false),
                new Change.SetWeight(WEB, A, 0, true),
                new Change.DeleteServer(WEB, A, true),
                new Change.DeleteVip(WEB)));
        assertThat(tapped.vips()).isEmpty();
        assertThat(tap.reads()).isEqualTo(1);
        assertThat(tap.writes())
            .isEqualTo(
                kind() == VppKind.UNWEIGHTED
                    ? List.of(
                        "conf",
                        "add-vip 192.0.2.1/32 tcp/80",
                        "add-as 192.0.2.1/32 tcp/80 198.51.100.10",
                        "del-as 192.0.2.1/32 tcp/80 198.51.100.10 flush",
                        "del-vip 192.0.2.1/32 tcp/80")
                    : List.of(
                        "conf",
                        "add-vip 192.0.2.1/32 tcp/80",
                        "add-as 192.0.2.1/32 tcp/80 198.51.100.10 100",
                        "set-weight 192.0.2.1/32 tcp/80 198.51.100.10 50",
                        "set-weight 192.0.2.1/32 tcp/80 198.51.100.10 0 flush",
                        "del-as 192.0.2.1/32 tcp/80 198.51.100.10 flush",
                        "del-vip 192.0.2.1/32 tcp/80"));
        vpp.restart();
        assertThatThrownBy(tapped::ping).hasMessageStartingWith("VPP closed the connection");
      }
      tap.clear();
      VipKey allPorts = key("2001:db8::1", 0);
      try (Dataplane tapped = Vpp.connect(tap.socket(), TIMEOUT, ApiObserver.NONE)) {
        assertThat(tapped.apply(List.of(addVip(allPorts)))).isEmpty();
      }
      assertThat(tap.writes()).containsExactly("add-vip 2001:db8::1/128");
      assertThat(vpp.vips()).extracting(Vip::key).containsExactly(allPorts);
    }
  }
}
