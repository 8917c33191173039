package io.vppmaglev.lab.net;

import io.vppmaglev.lab.vpp.RealVpp;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The router in front of a real VPP: it sends packets to a VIP over a veth pair and sees where VPP
 * tunnels them. Its own addresses are in the benchmarking ranges 198.18.0.0/15 and 2001:2::/48.
 */
public final class PacketRig implements AutoCloseable {
  // Neither is the address of a veth end, so the kernel takes every frame for someone else's.
  private static final String VPP_MAC = "02:00:00:00:00:01";
  private static final String ROUTER_MAC = "02:00:00:00:00:02";
  // Too small for IPv6, which keeps the kernel deaf to VPP's multicasts too.
  private static final String MTU = "1200";
  private static final InetAddress CLIENT_IPV4 = InetAddress.ofLiteral("198.19.0.1");
  private static final InetAddress CLIENT_IPV6 = InetAddress.ofLiteral("2001:2:0:1::1");
  private static final InetAddress MARKER = InetAddress.ofLiteral("198.19.0.2");
  private static final int BURST = 128;
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final List<String> VPP_SETUP =
      List.of(
          "set interface ip address host-vpp0 198.18.0.1/30",
          "set interface ip address host-vpp0 2001:2::1/64",
          "set ip neighbor host-vpp0 198.18.0.2 " + ROUTER_MAC + " static",
          "set ip neighbor host-vpp0 2001:2::2 " + ROUTER_MAC + " static",
          "ip route add 0.0.0.0/0 via 198.18.0.2 host-vpp0",
          "ip route add ::/0 via 2001:2::2 host-vpp0");

  private final RealVpp vpp;
  private final PacketSocket socket;

  private PacketRig(RealVpp vpp, PacketSocket socket) {
    this.vpp = vpp;
    this.socket = socket;
  }

  /** Wires up a VPP that runs inside the namespace. One rig fits in a namespace. */
  public static PacketRig wire(Netns netns, RealVpp vpp) {
    netns.ip(
        "link", "add", "router0", "mtu", MTU, "type", "veth", "peer", "name", "vpp0", "mtu", MTU);
    netns.ip("link", "set", "router0", "arp", "off", "up");
    netns.ip("link", "set", "vpp0", "arp", "off", "up");
    String link = netns.ip("-oneline", "link", "show", "router0");
    int index = Integer.parseInt(link.substring(0, link.indexOf(':')));
    var rig = new PacketRig(vpp, netns.enter(() -> new PacketSocket(index)));
    try {
      rig.rewire();
    } catch (RuntimeException e) {
      rig.close();
      throw e;
    }
    return rig;
  }

  /** Gives VPP its interface and routes again, after it was restarted. */
  public void rewire() {
    vpp.attach(VPP_MAC);
    VPP_SETUP.forEach(vpp::configure);
    drain(_ -> {});
  }

  /**
   * Sends one packet from each of {@code count} source ports. The same ports are the same flows in
   * every call.
   *
   * @param protocol 6 for TCP or 17 for UDP
   * @return by source port, the GRE packet that left VPP; a port without one is absent
   */
  public Map<Integer, Delivery> send(
      InetAddress vip, int protocol, int port, int firstSourcePort, int count) {
    InetAddress client = vip instanceof Inet4Address ? CLIENT_IPV4 : CLIENT_IPV6;
    var deliveries = new TreeMap<Integer, Delivery>();
    Consumer<IpPacket> collect =
        outer ->
            outer
                .inner()
                .filter(
                    inner ->
                        inner.destination().equals(vip)
                            && inner.protocol() == protocol
                            && inner.destinationPort() == port)
                .ifPresent(
                    inner ->
                        deliveries.put(
                            inner.sourcePort(), new Delivery(outer.source(), outer.destination())));
    for (int sent = 1; sent <= count; sent++) {
      inject(IpPacket.opening(client, firstSourcePort + sent - 1, vip, protocol, port));
      if (sent % BURST == 0 || sent == count) {
        drain(collect);
      }
    }
    return deliveries;
  }

  @Override
  public void close() {
    socket.close();
  }

  /**
   * Collects until VPP has dealt with all that was sent, which a marker shows that it routes back.
   * The first marker may overtake packets that VPP handles with it; the second cannot.
   */
  private void drain(Consumer<IpPacket> collect) {
    for (int marker = 0; marker < 2; marker++) {
      inject(IpPacket.opening(CLIENT_IPV4, 9, MARKER, IpPacket.UDP, 9));
      for (IpPacket packet = next(); !packet.destination().equals(MARKER); packet = next()) {
        collect.accept(packet);
      }
    }
  }

  private IpPacket next() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() - deadline < 0) {
      Optional<IpPacket> packet =
          socket
              .receive(PATIENCE)
              .flatMap(IpPacket::inFrame)
              .filter(found -> !found.destination().isMulticastAddress());
      if (packet.isPresent()) {
        return packet.get();
      }
    }
    throw new IllegalStateException("VPP forwards nothing; after a restart it needs rewire()");
  }

  private void inject(IpPacket packet) {
    socket.send(packet.toFrame(ROUTER_MAC, VPP_MAC));
  }
}
