package io.vppmaglev.lab.fabric;

import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.RealVpp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A machine with a real VPP behind a veth pair. Linux hands VPP all that arrives for other
 * addresses than its own, so the machine's address is the next hop for any VIP.
 */
public final class BalancerNode {
  private static final String LINUX_MAC = "02:00:00:00:00:01";
  private static final String VPP_MAC = "02:00:00:00:00:02";
  private static final String TRANSIT_TABLE = "47";

  private final Machine machine;
  private final RealVpp vpp;
  private final Endpoint linuxEnd;
  private final Endpoint vppEnd;

  BalancerNode(Machine machine, RealVpp vpp, Endpoint linuxEnd, Endpoint vppEnd) {
    this.machine = machine;
    this.vpp = vpp;
    this.linuxEnd = linuxEnd;
    this.vppEnd = vppEnd;
    wireLinux();
    wireVpp();
  }

  public Machine machine() {
    return machine;
  }

  /** After {@link RealVpp#restart} it has no interface: use {@link #restartVpp}. */
  public RealVpp vpp() {
    return vpp;
  }

  /** VPP's own addresses. Linux would not forward GRE that came from the machine's. */
  public Endpoint greSource() {
    return vppEnd;
  }

  /** How many packets VPP has been handed. */
  public long packetsToVpp() {
    return Long.parseLong(
        machine.netns().exec("cat", "/sys/class/net/to-vpp/statistics/tx_packets").strip());
  }

  /** Brings VPP back with its interface and routes, and without VIPs. */
  public void restartVpp() {
    vpp.restart();
    wireVpp();
  }

  /** Starts a maglevd for this VPP, and does not wait. Its ports are on the machine's loopback. */
  public Program startAgent(Map<String, String> environment, String... flags) {
    var command =
        new ArrayList<>(
            AgentProcess.command(
                "--vpp-api-addr=" + vpp.apiSocket(), "--vpp-stats-addr=" + vpp.statsSocket()));
    command.addAll(List.of(flags));
    return machine.run(command, environment);
  }

  private void wireLinux() {
    Netns netns = machine.netns();
    String mtu = Integer.toString(Fabric.MTU);
    netns.ip(
        "link", "add", "to-vpp", "address", LINUX_MAC, "mtu", mtu, "type", "veth", "peer", "name",
        "vpp0", "mtu", mtu);
    // A veth leaves checksums and segmenting to a card that these packets never meet.
    netns.exec("ethtool", "--offload", "to-vpp", "tx", "off");
    netns.set("ipv6/conf/vpp0/disable_ipv6", 1);
    netns.ip("link", "set", "vpp0", "arp", "off", "up");
    linuxEnd.assign(netns, "to-vpp");
    netns.set("ipv4/conf/all/forwarding", 1);
    netns.set("ipv6/conf/all/forwarding", 1);
    for (Family family : Family.values()) {
      String vppAddress = vppEnd.address(family);
      netns.ip("neighbor", "replace", vppAddress, "lladdr", VPP_MAC, "dev", "to-vpp");
      netns.ip(family.flag, "route", "add", "default", "via", vppAddress, "table", TRANSIT_TABLE);
      netns.ip(family.flag, "rule", "add", "iif", "eth0", "table", TRANSIT_TABLE);
    }
  }

  private void wireVpp() {
    vpp.attach(VPP_MAC);
    for (Family family : Family.values()) {
      String linux = linuxEnd.address(family);
      vpp.configure("set interface ip address host-vpp0 " + vppEnd.cidr(family));
      vpp.configure("set ip neighbor host-vpp0 " + linux + " " + LINUX_MAC + " static");
      // No default route: a packet for a VIP that is missing would go round in a circle.
      vpp.configure("ip route add " + family.range + " via " + linux + " host-vpp0");
    }
  }
}
