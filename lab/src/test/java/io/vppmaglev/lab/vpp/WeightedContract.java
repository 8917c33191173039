package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Change.AddServer;
import io.vppmaglev.vpp.Change.AddVip;
import io.vppmaglev.vpp.Change.Configure;
import io.vppmaglev.vpp.Change.DeleteServer;
import io.vppmaglev.vpp.Change.DeleteVip;
import io.vppmaglev.vpp.Change.SetWeight;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.LbConf;
import io.vppmaglev.vpp.Refusal;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract, with what only a VPP with weights does. */
abstract class WeightedContract extends VppContract {
  @Test
  void keepsItsSettings() throws IOException {
    assertThat(dataplane.conf())
        .contains(conf("255.255.255.255", "ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff", 1024, 40));

    LbConf conf = conf("203.0.113.1", "2001:db8::1", 65536, 120);
    accepted(new Configure(conf));
    refused(new Configure(conf("203.0.113.2", "2001:db8::2", 1000, 1)), -70);
    assertThat(dataplane.conf()).contains(conf);
  }

  @Test
  void submissionsKeepTheirOwnAnswersInWhateverOrderTheyAreAwaited() throws IOException {
    Change early = new AddServer(WEB, A, 1);
    Dataplane.Pending first =
        dataplane.submit(List.of(early, addVip(WEB), new AddServer(WEB, A, 2)));
    Dataplane.Pending second =
        dataplane.submit(Collections.nCopies(1200, new SetWeight(WEB, A, 3, false)));
    assertThat(servers()).extracting(Server::weight).containsExactly(3);
    assertThat(second.await()).isEmpty();
    assertThat(first.await()).containsExactly(new Refusal(early, -6));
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

  @Test
  void acceptsAWeightAbove100AndGives100WithoutOne() throws IOException {
    accepted(addVip(WEB));
    assertThat(retval("lb_add_del_as_35d72500", keyed(WEB).address(Ip46.of(A)).u8(0).u8(0)))
        .isZero();
    assertThat(
            retval("lb_add_del_as_v2_2f1d3b0e", keyed(WEB).address(Ip46.of(B)).u8(200).u8(0).u8(0)))
        .isZero();
    assertThat(servers()).extracting(Server::weight).containsExactly(100, 200);
  }

  @Test
  void dumpsHideTheLargestSizeAndMixOldServersWithNew() throws IOException {
    accepted(addVip(WEB), new AddServer(WEB, A, 5), new DeleteVip(WEB));
    accepted(new AddVip(WEB, new VipShape(Encap.GRE4, 65536, true)), new AddServer(WEB, B, 9));
    assertThat(call("lb_vip_dump_56110cb7", new Packer().bytes(new byte[23])))
        .map(in -> List.of(in.key().toVipKey(), in.u32(), in.skip(7).u16()))
        .containsExactly(List.of(WEB, 0, 0));
    assertThat(call("lb_as_v2_dump_1063f819", new Packer().bytes(new byte[21])))
        .map(
            in ->
                List.of(
                    in.key().toVipKey(), in.address().toInet(), in.u8(), in.skip(4).u8(), in.u32()))
        .containsExactly(List.of(WEB, A, 0, 5, 0), List.of(WEB, B, 1, 9, 65536));
  }

  @Test
  void filteredServerDumpWorksForIpv6Only() throws IOException {
    VipKey ipv6 = key("2001:db8::1", 80);
    accepted(addVip(WEB), new AddServer(WEB, A, 1), addVip(ipv6), new AddServer(ipv6, A, 1));
    assertThat(call("lb_as_v2_dump_1063f819", keyed(WEB))).isEmpty();
    assertThat(call("lb_as_v2_dump_1063f819", keyed(ipv6))).hasSize(1);
  }
}
