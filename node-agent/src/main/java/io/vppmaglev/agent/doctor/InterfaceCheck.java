package io.vppmaglev.agent.doctor;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.VppInterface;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.util.List;

/**
 * Whether VPP has an interface, and whether a client's full packet still fits once it is wrapped.
 */
final class InterfaceCheck {
  /** VPP's end of the pair that maglev-vpp makes. Packets then leave by an interface of Linux. */
  static final String BEHIND_LINUX = "host-mv-vpp";

  private static final int CLIENT_MTU = 1500;
  private static final int MOST_LOOKED_UP = 256;

  private InterfaceCheck() {}

  static void run(Findings findings, List<VppInterface> interfaces, List<IpAddress> backends) {
    List<VppInterface> up = interfaces.stream().filter(VppInterface::up).toList();
    if (interfaces.isEmpty()) {
      findings.failure(
          "interfaces",
          "VPP has no interface",
          "give it a port in its startup.conf, or start it with: maglev-vpp run --ranges=CIDR");
    } else if (up.isEmpty()) {
      findings.failure(
          "interfaces",
          "no interface of VPP is up",
          "vppctl set interface state " + interfaces.getFirst().name() + " up");
    }
    findings.otherwiseOk(
        "interfaces", "up: " + Findings.some(Lists.transform(up, VppInterface::name)));
    if (up.isEmpty() || backends.isEmpty()) {
      return;
    }
    int needed = backends.stream().mapToInt(InterfaceCheck::wrappedSize).max().orElseThrow();
    up.stream()
        .filter(port -> port.mtu() < needed)
        .findFirst()
        .ifPresent(
            port ->
                findings.warning(
                    "mtu",
                    tooSmall("VPP's " + port.name(), port.mtu(), needed),
                    "vppctl set interface mtu packet " + needed + " " + port.name()));
    if (up.stream().anyMatch(port -> port.name().equals(BEHIND_LINUX))) {
      for (IpAddress backend : Iterables.limit(backends, MOST_LOOKED_UP)) {
        if (warnOfLinuxLink(findings, backend)) {
          break;
        }
      }
    }
    findings.otherwiseOk(
        "mtu", "this node's links carry " + needed + " bytes; the rest of the path must too");
  }

  /** Connecting a UDP socket picks a route, and sends nothing. */
  private static boolean warnOfLinuxLink(Findings findings, IpAddress backend) {
    try (var socket = new DatagramSocket()) {
      socket.connect(new InetSocketAddress(backend.inet(), 9));
      NetworkInterface link = NetworkInterface.getByInetAddress(socket.getLocalAddress());
      if (link == null
          || socket.getLocalAddress().equals(backend.inet())
          || link.getMTU() >= wrappedSize(backend)) {
        return false;
      }
      findings.warning(
          "mtu",
          tooSmall("Linux's " + link.getName(), link.getMTU(), wrappedSize(backend)),
          "ip link set dev "
              + link.getName()
              + " mtu "
              + wrappedSize(backend)
              + ", and the same along the path; or lower the backends' MSS");
    } catch (IOException | UncheckedIOException _) {
      findings.failure(
          "mtu",
          "Linux, through which VPP sends, has no route to " + backend,
          "ip route add " + backend + " via GATEWAY");
    }
    return true;
  }

  private static String tooSmall(String link, int mtu, int needed) {
    return link
        + " has an MTU of "
        + mtu
        + ", and a full packet in GRE takes "
        + needed
        + ", so large uploads may hang";
  }

  private static int wrappedSize(IpAddress backend) {
    return CLIENT_MTU + (backend.family() == Family.IPV4 ? 24 : 44);
  }
}
