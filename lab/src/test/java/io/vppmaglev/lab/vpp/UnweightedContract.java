package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.vpp.ApiObserver;
import io.vppmaglev.vpp.Change.AddServer;
import io.vppmaglev.vpp.Change.AddVip;
import io.vppmaglev.vpp.Change.Configure;
import io.vppmaglev.vpp.Change.DeleteServer;
import io.vppmaglev.vpp.Change.DeleteVip;
import io.vppmaglev.vpp.Change.SetWeight;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.Refusal;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import io.vppmaglev.vpp.Vpp;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract, with what only VPP up to 26.06 does. */
abstract class UnweightedContract extends VppContract {
  @Override
  VppKind kind() {
    return VppKind.UNWEIGHTED;
  }

  @Test
  void takesSettingsButRevealsOnlySomeBeforeTheFirstPacket() throws IOException {
    assertThat(dataplane.conf()).isEmpty();
    accepted(new Configure(conf("203.0.113.1", "2001:db8::1", 65536, 120)));
    refused(new Configure(conf("203.0.113.2", "2001:db8::2", 1000, 1)), -70);
    assertThat(dataplane.conf()).isEmpty();
    assertThat(vpp.cli("show lb")).contains("203.0.113.1", "2001:db8::1");
  }

  @Test
  void sharesAreEqualWhateverTheWeights() throws IOException {
    InetAddress last = InetAddress.ofLiteral("198.51.100.12");
    accepted(
        addVip(WEB),
        new AddServer(WEB, last, 101),
        new AddServer(WEB, A, 1),
        new AddServer(WEB, B, 50));
    assertThat(servers())
        .containsExactly(
            new Server(last, 100, 341, 0, true),
            new Server(A, 100, 342, 0, true),
            new Server(B, 100, 341, 0, true));
  }

  @Test
  void whatNeedsWeightsIsNeverSent() throws IOException {
    var idle = new AddServer(WEB, B, 0);
    var add = new AddServer(WEB, A, 1);
    var weigh = new SetWeight(WEB, A, 100, true);
    try (var tap = WireTap.to(vpp);
        Dataplane tapped = Vpp.connect(tap.socket(), TIMEOUT, ApiObserver.NONE)) {
      assertThat(tapped.apply(List.of(addVip(WEB), idle, add, weigh, add)))
          .containsExactly(
              new Refusal(idle, -126), new Refusal(weigh, -126), new Refusal(add, -81));
      assertThat(tap.writes()).hasSize(3).noneMatch(write -> write.contains("198.51.100.11"));
    }
    assertThat(servers()).containsExactly(new Server(A, 100, 1024, 0, true));
  }

  @Test
  void deletedServerLingersAtWeightZeroAndMayReturn() throws IOException {
    accepted(addVip(WEB));
    refused(new DeleteServer(WEB, A, false), -6);
    accepted(new AddServer(WEB, A, 1), new AddServer(WEB, B, 1), new DeleteServer(WEB, A, false));
    assertThat(servers())
        .containsExactly(new Server(A, 0, 0, 0, false), new Server(B, 100, 1024, 0, true));
    accepted(
        new DeleteServer(WEB, A, false), new DeleteServer(WEB, A, true), new AddServer(WEB, A, 1));
    assertThat(servers())
        .containsExactly(new Server(A, 100, 512, 0, true), new Server(B, 100, 512, 0, true));
  }

  @Test
  void prefixLength32MakesAStrayVipThatCanBeDeleted() throws IOException {
    assertThat(retval(ADD_VIP, vipFields(new Packer().key(LbKey.of(WEB)), LbEncap.GRE4, 8)))
        .isZero();
    var stray = new VipKey(InetAddress.ofLiteral("::"), 32, 6, 80);
    assertThat(dataplane.vips()).extracting(Vip::key).containsExactly(stray);
    accepted(new AddServer(stray, A, 1), new DeleteServer(stray, A, true), new DeleteVip(stray));
    assertThat(dataplane.vips()).isEmpty();
  }

  @Test
  void encapsulationInNetworkOrderIsMisread() throws IOException {
    assertThat(
            retval(ADD_VIP, keyed(WEB).u32(LbEncap.GRE6.number()).bytes(new byte[9]).u32(8).u16(0)))
        .isEqualTo(-97);
  }

  @Test
  void vipDumpIsGarbled() throws IOException {
    accepted(
        addVip(WEB),
        new DeleteVip(WEB),
        new AddVip(key("2001:db8::1", 443), new VipShape(Encap.GRE4, 65536, false)));
    assertThat(call("lb_vip_dump_56110cb7", new Packer().bytes(new byte[23])))
        .map(
            in ->
                "%s encap %d size %d"
                    .formatted(in.ip46Key().toVipKey(), in.u32(), in.skip(7).u16()))
        .containsExactly(
            "192.0.2.1/32 0/80 encap 3 size 0", "2001:db8::1/128 0/443 encap 1 size 1");
  }
}
