package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.vpp.Change.AddServer;
import io.vppmaglev.vpp.Change.AddVip;
import io.vppmaglev.vpp.Change.DeleteVip;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.LbConf;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the lb plugin accepts, refuses and reports, seen through the product's client. */
abstract class LbRules extends VppFixture {
  @Test
  void startsEmpty() throws IOException {
    assertThat(dataplane.info().weighted()).isEqualTo(kind() == VppKind.WEIGHTED);
    assertThat(dataplane.info().version()).matches("\\d\\d\\.\\d\\d.*");
    assertThat(ProcessHandle.of(dataplane.info().pid())).isPresent();
    assertThat(dataplane.vips()).isEmpty();
  }

  @Test
  void encapsulationFollowsTheServersFamily() throws IOException {
    InetAddress ipv6 = InetAddress.ofLiteral("2001:db8:1::10");
    var expected = new ArrayList<Vip>();
    for (String address : List.of("192.0.2.1", "192.0.2.2", "2001:db8::1", "2001:db8::2")) {
      boolean gre4 = address.endsWith("1");
      VipKey key = key(address, 443);
      var shape = new VipShape(gre4 ? Encap.GRE4 : Encap.GRE6, 65536, gre4);
      accepted(new AddVip(key, shape), new AddServer(key, gre4 ? A : ipv6, 7));
      refused(new AddServer(key, gre4 ? ipv6 : A, 7), -97);
      expected.add(
          new Vip(
              key,
              shape,
              expected.size() + 1,
              List.of(new Server(gre4 ? A : ipv6, held(7), 65536, 0, true))));
    }
    assertThat(dataplane.vips()).isEqualTo(expected);
  }

  @Test
  void refusesVipsThatClash() throws IOException {
    accepted(addVip(WEB), addVip(key("192.0.2.2", 0)));
    refused(addVip(WEB), -81);
    refused(addVip(key("192.0.2.1", 0)), -81);
    refused(addVip(key("192.0.2.2", 80)), -81);
    refused(new AddVip(WEB, new VipShape(Encap.GRE4, 2048, true)), -81);
    refused(new AddVip(key("192.0.2.1", 443), new VipShape(Encap.GRE6, 1024, false)), -73);
    refused(new AddVip(key("192.0.2.3", 80), new VipShape(Encap.GRE4, 1000, false)), -70);
    accepted(addVip(VipKey.host(WEB.address(), 17, 80)));
  }

  @Test
  void recreatedVipHasANewIndexAndNoneOfTheOldServers() throws IOException {
    var shape = new VipShape(Encap.GRE4, 4096, true);
    accepted(addVip(WEB), new AddServer(WEB, A, 1), new DeleteVip(WEB));
    assertThat(dataplane.vips()).isEmpty();
    accepted(new AddVip(WEB, shape), new AddServer(WEB, B, 1));
    assertThat(dataplane.vips())
        .containsExactly(new Vip(WEB, shape, 2, List.of(new Server(B, held(1), 4096, 0, true))));
  }

  static LbConf conf(String ipv4, String ipv6, int buckets, int timeout) {
    return new LbConf(
        Inet4Address.ofLiteral(ipv4), (Inet6Address) InetAddress.ofLiteral(ipv6), buckets, timeout);
  }
}
