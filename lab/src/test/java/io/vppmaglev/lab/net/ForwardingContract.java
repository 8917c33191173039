package io.vppmaglev.lab.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.program.Parts;
import io.vppmaglev.lab.vpp.RealVpp;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.vpp.ApiObserver;
import io.vppmaglev.vpp.Change.AddServer;
import io.vppmaglev.vpp.Change.AddVip;
import io.vppmaglev.vpp.Change.Configure;
import io.vppmaglev.vpp.Change.DeleteServer;
import io.vppmaglev.vpp.Change.DeleteVip;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.LbConf;
import io.vppmaglev.vpp.RouteTraffic;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.StatsReading;
import io.vppmaglev.vpp.StatsSegment;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipPackets;
import io.vppmaglev.vpp.VipShape;
import io.vppmaglev.vpp.Vpp;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What real VPP does with real packets. */
abstract class ForwardingContract {
  static final Duration TIMEOUT = Duration.ofSeconds(30);
  static final int FLOWS = 200;
  static final int OLD = 10_000;
  static final int NEW = 20_000;
  static final VipKey WEB = key("192.0.2.1", 80);
  static final InetAddress A = InetAddress.ofLiteral("198.51.100.10");
  static final InetAddress B = InetAddress.ofLiteral("198.51.100.11");

  @AutoClose private final Parts parts = new Parts();
  private Netns netns;
  RealVpp vpp;
  PacketRig rig;

  abstract VppKind kind();

  @BeforeEach
  void start() {
    Path binary = Skip.withoutVpp(kind());
    Skip.because(Netns.unavailable());
    netns = parts.own(Netns.create());
    vpp = parts.own(RealVpp.start(binary, Optional.of(netns.name())));
    rig = parts.own(PacketRig.wire(netns, vpp));
    vpp.apply(flowTable(65536));
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.1, 6, 198.51.100.10, 203.0.113.1",
    "192.0.2.1, 17, 2001:db8:1::10, 2001:db8:2::1",
    "2001:db8::1, 17, 198.51.100.10, 203.0.113.1",
    "2001:db8::1, 6, 2001:db8:1::10, 2001:db8:2::1"
  })
  void tunnelsEitherFamilyInEither(String vipText, int protocol, String serverText, String source) {
    InetAddress vip = InetAddress.ofLiteral(vipText);
    InetAddress server = InetAddress.ofLiteral(serverText);
    add(VipKey.host(vip, protocol, 443), server);
    Map<Integer, Delivery> deliveries = rig.send(vip, protocol, 443, OLD, FLOWS);
    assertThat(deliveries).hasSize(FLOWS).containsKeys(OLD, OLD + FLOWS - 1);
    assertThat(deliveries.values())
        .containsOnly(new Delivery(InetAddress.ofLiteral(source), server));
    assertThat(rig.send(vip, protocol, 444, OLD, FLOWS)).isEmpty();
  }

  @Test
  void kernelIgnoresWhatVppSendsToItsAddresses() {
    InetAddress ipv6 = InetAddress.ofLiteral("2001:db8:1::10");
    VipKey other = key("192.0.2.2", 80);
    netns.addAddress("198.51.100.10/32");
    netns.addAddress("2001:db8:1::10/128");
    add(WEB, A);
    add(other, ipv6);
    assertThat(reached(WEB, OLD)).containsOnly(A);
    assertThat(reached(other, OLD)).containsOnly(ipv6);
    assertThat(kernelCounters("snmp")).containsPattern("\\nIp: \\d+ \\d+ 0 "); // InReceives
    assertThat(kernelCounters("snmp6")).containsPattern("Ip6InDelivers\\s+0\\n");
  }

  @Test
  void deletedServerKeepsItsFlowsUntilDeletedAgainWithFlush() {
    Map<Integer, Delivery> before = flowsOverBoth();
    vpp.apply(new DeleteServer(WEB, A, false));
    assertThat(send(WEB, OLD)).isEqualTo(before);
    assertThat(reached(WEB, NEW)).containsOnly(B);
    vpp.apply(new DeleteServer(WEB, A, true));
    assertThat(vpp.vips().getFirst().servers().getFirst().flows()).isZero();
    assertThat(reached(WEB, OLD)).containsOnly(B);
  }

  @Test
  void onlyANewFlowTableSizeDiscardsFlows() {
    Map<Integer, Delivery> before = flowsOverBoth();
    vpp.apply(new DeleteServer(WEB, A, false), flowTable(65536));
    assertThat(send(WEB, OLD)).isEqualTo(before);
    vpp.apply(flowTable(32768));
    assertThat(reached(WEB, OLD)).containsOnly(B);
  }

  @Test
  void recreatedVipDoesNotInheritFlows() {
    flowsOverBoth();
    vpp.apply(new DeleteVip(WEB));
    assertThat(send(WEB, OLD)).isEmpty();
    add(WEB, B);
    assertThat(reached(WEB, OLD)).containsOnly(B);
  }

  @Test
  void eachPortReachesOnlyItsOwnServersWhileOthersComeAndGo() {
    var servers = new LinkedHashMap<VipKey, InetAddress>();
    for (VipKey key :
        List.of(WEB, key("192.0.2.1", 443), key("192.0.2.2", 80), key("192.0.2.2", 443))) {
      servers.put(key, InetAddress.ofLiteral("198.51.100." + (10 + servers.size())));
    }
    servers.forEach(this::add);
    for (VipKey removed : servers.keySet()) {
      vpp.apply(new DeleteVip(removed));
      assertThat(send(removed, OLD)).isEmpty();
      servers.keySet().stream()
          .filter(key -> !key.equals(removed))
          .forEach(key -> assertThat(reached(key, OLD)).containsOnly(servers.get(key)));
      add(removed, servers.get(removed));
      servers.forEach((key, server) -> assertThat(reached(key, OLD)).containsOnly(server));
    }
  }

  @ParameterizedTest
  @CsvSource({"192.0.2.1, 40", "2001:db8::1, 60"})
  void countsPacketsByVipAndByRoute(String address, long packetBytes) throws IOException {
    VipKey served = key(address, 80);
    VipKey empty = key(address, 443);
    VipKey idle = key("192.0.2.2", 80);
    add(idle, A);
    add(served, A);
    vpp.apply(new AddVip(empty, new VipShape(Encap.GRE4, 1024, false)));
    try (Dataplane dataplane = connect();
        var stats = StatsSegment.open(vpp.statsSocket(), TIMEOUT)) {
      Map<InetAddress, Integer> routes =
          dataplane.routeIndexes(List.of(served.address(), idle.address()));
      for (int round = 0; round < 3; round++) {
        send(served, OLD);
      }
      send(empty, NEW);
      StatsReading reading = stats.read(Set.of(1, 2, 3), Set.copyOf(routes.values()));
      assertThat(dataplane.vips())
          .map(vip -> reading.vips().get(vip.index()))
          .containsExactly(
              new VipPackets(0, 0, 0, 0),
              new VipPackets(2 * FLOWS, FLOWS, 0, 0),
              new VipPackets(0, 0, 0, FLOWS));
      assertThat(reading.routes())
          .isEqualTo(
              Map.of(
                  routes.get(served.address()),
                  new RouteTraffic(4 * FLOWS, 4 * FLOWS * packetBytes),
                  routes.get(idle.address()),
                  new RouteTraffic(0, 0)));
    }
  }

  @Test
  void forwardsAgainAfterARestart() {
    vpp.restart();
    rig.rewire();
    vpp.apply(flowTable(65536));
    add(WEB, A);
    assertThat(reached(WEB, OLD)).containsOnly(A);
  }

  Map<Integer, Delivery> flowsOverBoth() {
    add(WEB, A);
    vpp.apply(new AddServer(WEB, B, 1));
    assertThat(reached(WEB, OLD)).containsOnly(A, B);
    assertThat(vpp.vips().getFirst().servers().stream().mapToLong(Server::flows).sum())
        .isEqualTo(FLOWS);
    return send(WEB, OLD);
  }

  Dataplane connect() throws IOException {
    return Vpp.connect(vpp.apiSocket(), TIMEOUT, ApiObserver.NONE);
  }

  private String kernelCounters(String file) {
    return netns.enter(() -> Files.readString(Path.of("/proc/thread-self/net", file)));
  }

  void add(VipKey key, InetAddress server) {
    Encap encap = server instanceof Inet4Address ? Encap.GRE4 : Encap.GRE6;
    vpp.apply(new AddVip(key, new VipShape(encap, 1024, false)), new AddServer(key, server, 1));
  }

  Map<Integer, Delivery> send(VipKey key, int firstSourcePort) {
    return rig.send(key.address(), key.protocol(), key.port(), firstSourcePort, FLOWS);
  }

  /** Where each flow went. None may be lost. */
  List<InetAddress> reached(VipKey key, int firstSourcePort) {
    Map<Integer, Delivery> deliveries = send(key, firstSourcePort);
    assertThat(deliveries).hasSize(FLOWS);
    return deliveries.values().stream().map(Delivery::destination).toList();
  }

  static Configure flowTable(int buckets) {
    return new Configure(
        new LbConf(
            Inet4Address.ofLiteral("203.0.113.1"),
            (Inet6Address) InetAddress.ofLiteral("2001:db8:2::1"),
            buckets,
            600));
  }

  private static VipKey key(String address, int port) {
    return VipKey.host(InetAddress.ofLiteral(address), 6, port);
  }
}
