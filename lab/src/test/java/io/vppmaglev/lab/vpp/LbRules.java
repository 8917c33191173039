package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Change.AddServer;
import io.vppmaglev.vpp.Change.AddVip;
import io.vppmaglev.vpp.Change.Configure;
import io.vppmaglev.vpp.Change.DeleteServer;
import io.vppmaglev.vpp.Change.DeleteVip;
import io.vppmaglev.vpp.Change.SetWeight;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.LbConf;
import io.vppmaglev.vpp.Refusal;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the lb plugin accepts, refuses and reports, seen through the product's client. */
abstract class LbRules extends VppFixture {
  @Test
  void startsEmptyAndKeepsItsSettings() throws IOException {
    assertThat(dataplane.info().weighted()).isTrue();
    assertThat(dataplane.info().version()).matches("\\d\\d\\.\\d\\d.*");
    assertThat(ProcessHandle.of(dataplane.info().pid())).isPresent();
    assertThat(dataplane.vips()).isEmpty();
    assertThat(dataplane.conf())
        .contains(conf("255.255.255.255", "ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff", 1024, 40));

    LbConf conf = conf("203.0.113.1", "2001:db8::1", 65536, 120);
    accepted(new Configure(conf));
    refused(new Configure(conf("203.0.113.2", "2001:db8::2", 1000, 1)), -70);
    assertThat(dataplane.conf()).contains(conf);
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
              List.of(new Server(gre4 ? A : ipv6, 7, 65536, 0, true))));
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
  void refusalsDoNotStopLaterChanges() throws IOException {
    List<Change> early =
        List.of(new DeleteVip(WEB), new AddServer(WEB, A, 1), new SetWeight(WEB, A, 1, false));
    assertThat(dataplane.apply(early)).extracting(Refusal::code).containsExactly(-6, -6, -6);

    var weigh = new SetWeight(WEB, A, 1, false);
    var noBuckets = new AddVip(WEB, new VipShape(Encap.GRE4, 0, false));
    var delete = new DeleteServer(WEB, A, false);
    var tooHeavy = new AddServer(WEB, A, 101);
    var add = new AddServer(WEB, A, 1);
    assertThat(dataplane.apply(List.of(noBuckets, addVip(WEB), weigh, delete, tooHeavy, add, add)))
        .containsExactly(
            new Refusal(noBuckets, -70),
            new Refusal(weigh, -6),
            new Refusal(delete, -6),
            new Refusal(tooHeavy, -7),
            new Refusal(add, -81));
    assertThat(servers()).containsExactly(new Server(A, 1, 1024, 0, true));
  }

  @Test
  void deletedServerLingersAndMayReturn() throws IOException {
    accepted(
        addVip(WEB),
        new AddServer(WEB, A, 50),
        new AddServer(WEB, B, 50),
        new DeleteServer(WEB, A, false));
    assertThat(servers())
        .containsExactly(new Server(A, 50, 0, 0, false), new Server(B, 50, 1024, 0, true));
    refused(new SetWeight(WEB, A, 0, true), -6);

    accepted(
        new DeleteServer(WEB, A, true), new AddServer(WEB, A, 20), new SetWeight(WEB, B, 0, true));
    assertThat(servers())
        .containsExactly(new Server(A, 20, 1024, 0, true), new Server(B, 0, 0, 0, true));
  }

  @Test
  void recreatedVipHasANewIndexAndNoneOfTheOldServers() throws IOException {
    var shape = new VipShape(Encap.GRE4, 4096, true);
    accepted(addVip(WEB), new AddServer(WEB, A, 1), new DeleteVip(WEB));
    assertThat(dataplane.vips()).isEmpty();
    accepted(new AddVip(WEB, shape), new AddServer(WEB, B, 1));
    assertThat(dataplane.vips())
        .containsExactly(new Vip(WEB, shape, 2, List.of(new Server(B, 1, 4096, 0, true))));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 100, 1, 50, 1024, 674, 350",
    "5, 100, 5, 50, 1024, 128, 77",
    "10, 100, 10, 50, 1024, 53, 50",
    "10, 100, 10, 50, 16384, 1089, 550",
    "10, 2, 10, 1, 1024, 69, 34",
    "39, 100, 1, 10, 1024, 26, 10",
    "39, 100, 1, 10, 65536, 1677, 170"
  })
  void smallTablesBendTheWeights(
      int heavy,
      int heavyWeight,
      int light,
      int lightWeight,
      int buckets,
      int heavyShare,
      int lightShare)
      throws IOException {
    accepted(new AddVip(WEB, new VipShape(Encap.GRE4, buckets, false)));
    // Added from the highest address down, as the order must play no part.
    for (int i = heavy + light; i > 0; i--) {
      accepted(
          new AddServer(
              WEB,
              InetAddress.ofLiteral("198.51.100." + i),
              i <= heavy ? heavyWeight : lightWeight));
    }
    List<Server> servers = servers().reversed();
    assertThat(servers.stream().mapToInt(Server::buckets).sum()).isEqualTo(buckets);
    assertThat(servers.getFirst().buckets()).isEqualTo(heavyShare);
    assertThat(servers.get(heavy).buckets()).isEqualTo(lightShare);
  }

  private static LbConf conf(String ipv4, String ipv6, int buckets, int timeout) {
    return new LbConf(
        Inet4Address.ofLiteral(ipv4), (Inet6Address) InetAddress.ofLiteral(ipv6), buckets, timeout);
  }
}
