package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vppmaglev.vpp.Change.AddServer;
import io.vppmaglev.vpp.Change.AddVip;
import io.vppmaglev.vpp.Change.DeleteServer;
import io.vppmaglev.vpp.Change.DeleteVip;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What VPP does with messages that the product's client never sends, and the text it prints. */
abstract class WireTraps extends LbRules {
  static final String ADD_VIP = "lb_add_del_vip_v2_7c520e0f";

  @Test
  void portZeroMeansAllProtocolsWhateverWasSent() throws IOException {
    assertThat(
            retval(
                ADD_VIP,
                vipFields(
                    new Packer()
                        .address(Ip46.of(WEB.address()))
                        .u8(kind() == VppKind.WEIGHTED ? 32 : 128)
                        .u8(6)
                        .u16(0),
                    LbEncap.GRE4,
                    8)))
        .isZero();
    assertThat(dataplane.vips())
        .extracting(Vip::key)
        .containsExactly(new VipKey(WEB.address(), 32, 255, 0));
  }

  @Test
  void tableOfNoBucketsCrashesVpp() {
    assertThatThrownBy(() -> retval(ADD_VIP, vipFields(keyed(WEB), LbEncap.GRE4, 0)))
        .isInstanceOf(IOException.class);
    assertThatThrownBy(dataplane::ping).hasMessageStartingWith("VPP closed the connection");
  }

  @Test
  void liveVipHasARoute() throws IOException {
    var lookup = new Packer().u32(0).u8(1).address(Ip46.of(WEB.address())).u8(32);
    assertThat(retval("ip_route_lookup_710d6471", lookup)).isEqualTo(-6);
    accepted(addVip(WEB));
    assertThat(call("ip_route_lookup_710d6471", lookup))
        .map(in -> List.of(in.u32(), in.skip(8).prefix()))
        .containsExactly(List.of(0, LbKey.of(WEB).prefix()));
  }

  @Test
  void listsForeignVipsToo() throws IOException {
    VipKey nat = key("192.0.2.2", 80);
    var dsr = new VipKey(InetAddress.ofLiteral("203.0.113.0"), 24, 255, 0);
    var mapped = VipKey.host(new Ip46(0, 0xffffc0000203L).toIpv6(), 17, 53);
    assertThat(retval(ADD_VIP, vipFields(keyed(nat), LbEncap.NAT4, 8))).isZero();
    assertThat(retval(ADD_VIP, vipFields(keyed(dsr), LbEncap.L3DSR, 8))).isZero();
    accepted(new AddServer(nat, A, 3), new AddServer(nat, B, 1), new DeleteServer(nat, B, false));
    accepted(
        new AddVip(mapped, new VipShape(Encap.GRE6, 16, true)), addVip(WEB), new DeleteVip(WEB));

    assertThat(dataplane.vips())
        .map(vip -> List.of(vip.key(), vip.shape().encap(), vip.servers().size()))
        .containsExactly(
            List.of(nat, Encap.OTHER, 2),
            List.of(dsr, Encap.OTHER, 0),
            List.of(mapped, Encap.GRE6, 0));
    assertThat(vpp.cli("show lb vips verbose").replaceAll("dpo:\\d+", "dpo:N"))
        .isEqualTo(
            """
             ip4-nat4 [1] 192.0.2.2/32
              new_size:8
              protocol:6 port:80
              type:clusterip port:20480 target_port:8080  COUNTERS
              #as:2
                198.51.100.10 %s dpo:N used
                198.51.100.11 %s dpo:N  removed

             ip4-l3dsr [2] 203.0.113.0/24
              new_size:8
              dscp:5
              COUNTERS
              #as:0

             ip6-gre6 [3] ::ffff:c000:203/128 src_ip_sticky
              new_size:16
              protocol:17 port:53
              COUNTERS
              #as:0

             ip4-gre4 [4] 192.0.2.1/32 removed
              new_size:1024
              protocol:6 port:80
              COUNTERS
              #as:0

            """
                .formatted(serverFields(3, 8), serverFields(1, 0))
                .replace(
                    "COUNTERS",
                    """
                    counters:
                        packet from existing sessions: 0
                        first session packet: 0
                        untracked packet: 0
                        no server configured: 0\
                    """));
    assertThat(vpp.cli("show lb"))
        .isEqualTo(
            """
            lb_main ip4-src-address: 255.255.255.255\s
             ip6-src-address: ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff\s
             #vips: 5
             #ass: 2
            """);
  }

  private String serverFields(int weight, int buckets) {
    return kind() == VppKind.WEIGHTED
        ? "weight:%d buckets:%d flows:0".formatted(weight, buckets)
        : buckets + " buckets   0 flows ";
  }

  Packer keyed(VipKey key) {
    return kind() == VppKind.WEIGHTED
        ? new Packer().key(LbKey.of(key))
        : new Packer().ip46Key(LbKey.of(key));
  }

  Packer vipFields(Packer key, LbEncap encap, int buckets) {
    Packer start =
        kind() == VppKind.WEIGHTED ? key.u32(encap.number()) : key.hostU32(encap.number());
    return start.u8(5).u32(0).u16(8080).u16(0).u32(buckets).u8(0).u8(0);
  }

  int retval(String request, Packer fields) throws IOException {
    return call(request, fields).getFirst().u32();
  }

  List<Unpacker> call(String request, Packer fields) throws IOException {
    try (var client = new RawClient(vpp.apiSocket())) {
      return client.call(request, fields);
    }
  }
}
