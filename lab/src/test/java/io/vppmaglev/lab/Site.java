package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import io.vppmaglev.lab.net.Delivery;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.net.PacketRig;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.program.WebBackend;
import io.vppmaglev.lab.vpp.RealVpp;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.lab.vpp.VppSize;
import io.vppmaglev.lab.vpp.WireTap;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A network namespace with real VPP on a wire, and the three backends of the examples on their own
 * addresses. The agent's writes pass through a tap.
 */
final class Site implements AutoCloseable {
  static final String WEB_1 = "198.51.100.10";
  static final String WEB_2 = "198.51.100.11";
  static final String SPARE = "198.51.100.20";
  private static final int FLOWS = 200;

  final Netns netns = Netns.create();
  final RealVpp vpp;
  final WireTap tap;
  final PacketRig rig;
  private final Map<String, WebBackend> backends = new HashMap<>();

  private Site(Path vppBinary, VppSize size) {
    vpp = RealVpp.start(vppBinary, Optional.of(netns.name()), size);
    rig = PacketRig.wire(netns, vpp);
    tap = WireTap.to(vpp);
    for (String address : List.of(WEB_1, WEB_2, SPARE)) {
      netns.addAddress(address + "/32");
      revive(address);
    }
  }

  /** Builds the site, or skips the test and says what is missing. */
  static Site build(VppKind kind) {
    return build(kind, VppSize.USUAL);
  }

  static Site build(VppKind kind, VppSize size) {
    Path binary = Skip.withoutVpp(kind);
    Skip.because(Netns.unavailable());
    return new Site(binary, size);
  }

  Program run(List<String> command, Map<String, String> environment) {
    return Program.start(netns.wrap(command), environment);
  }

  /** Starts an agent on the tap, and waits until it has warmed up. */
  Program agent(String source, Map<String, String> environment) {
    Program agent =
        run(AgentProcess.command(source, "--vpp-api-addr=" + tap.socket()), environment);
    agent.awaitLogged("vpp-lb-warmup-complete");
    return agent;
  }

  void kill(String backend) {
    backends.remove(backend).close();
  }

  void revive(String backend) {
    backends.put(backend, netns.enter(() -> WebBackend.start(backend, 8080)));
  }

  /** Sends a packet of each of 200 flows to the examples' VIP. All must come out as GRE. */
  Map<Integer, String> send(int firstSourcePort) {
    return send("192.0.2.1", 6, 80, firstSourcePort);
  }

  /** The same for any VIP. */
  Map<Integer, String> send(String vip, int protocol, int port, int firstSourcePort) {
    Map<Integer, Delivery> deliveries =
        rig.send(InetAddress.ofLiteral(vip), protocol, port, firstSourcePort, FLOWS);
    assertThat(deliveries.values())
        .hasSize(FLOWS)
        .allMatch(delivery -> delivery.source().getHostAddress().equals("203.0.113.2"));
    return Map.copyOf(
        Maps.transformValues(deliveries, delivery -> delivery.destination().getHostAddress()));
  }

  /**
   * Kills both primaries and revives them. Their flows must move to the spare and stay there, and
   * new ones go back. The arguments are the primaries' buckets.
   */
  void failOverAndBack(int web1, int web2) {
    awaitBuckets(web1, web2, 0);
    assertThat(send(10_000).values()).containsOnly(WEB_1, WEB_2);

    kill(WEB_1);
    kill(WEB_2);
    awaitBuckets(0, 0, web1 + web2);
    assertThat(send(10_000).values()).containsOnly(SPARE);

    revive(WEB_1);
    revive(WEB_2);
    awaitBuckets(web1, web2, 0);
    assertThat(send(20_000).values()).containsOnly(WEB_1, WEB_2);
    assertThat(send(10_000).values()).containsOnly(SPARE);
  }

  void awaitBuckets(Integer... expected) {
    Eventually.holds(() -> assertThat(vpp.buckets()).containsExactly(expected));
  }

  @Override
  public void close() {
    backends.values().forEach(WebBackend::close);
    tap.close();
    rig.close();
    vpp.close();
    netns.close();
  }
}
