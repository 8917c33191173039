package io.vppmaglev.lab.fabric;

import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.Parts;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.RealVpp;
import io.vppmaglev.lab.vpp.VppKind;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A small data centre in network namespaces, in IPv4 and IPv6. Clients, balancers with real VPP and
 * workers each have a link to one router, and nothing leads out. Who programs VPP, and who gives
 * the router its routes to VIPs, is up to the caller.
 */
public final class Fabric implements Closeable {
  /** Room for a client's full packet inside GRE6. */
  static final int MTU = 1544;

  private static final int CLIENT_MTU = 1500;
  private static final int MOST_SUBNETS = 255;

  private final Parts parts = new Parts();
  private final Router router = new Router(namespace());
  private int subnets;

  /** Why a fabric cannot be built here, for a test to skip with. */
  public static Optional<String> unavailable() {
    return Netns.unavailable()
        .or(() -> lacking(Program.onPath("ethtool").isPresent(), "ethtool"))
        .or(() -> lacking(Files.exists(GreUnwrapper.TUN), "TUN devices"))
        .or(() -> lacking(anyVpp().isPresent(), "a real VPP: set VPP_BIN"));
  }

  /** A real VPP, by preference one with weights. */
  public static Optional<Path> anyVpp() {
    return RealVpp.find().or(() -> RealVpp.find(VppKind.UNWEIGHTED));
  }

  public Router router() {
    return router;
  }

  public ClientHost addClient(String name) {
    return new ClientHost(attach(name, CLIENT_MTU));
  }

  public BalancerNode addBalancer(String name, Path vppBinary) {
    Machine machine = attach(name, MTU);
    RealVpp vpp = own(RealVpp.start(vppBinary, Optional.of(machine.netns().name())));
    int subnet = nextSubnet();
    var node = new BalancerNode(machine, vpp, Endpoint.of(subnet, 1), Endpoint.of(subnet, 2));
    for (Family family : Family.values()) {
      router
          .netns()
          .ip(
              "route",
              "add",
              node.greSource().address(family),
              "via",
              machine.address().address(family));
    }
    return node;
  }

  /** One with nothing on it, and links that have room for GRE. */
  public Machine addMachine(String name) {
    return attach(name, MTU);
  }

  public WorkerNode addWorker(String name) {
    return own(new WorkerNode(attach(name, MTU)));
  }

  /** Closes something with the fabric, before all that was there earlier. */
  public <T extends AutoCloseable> T own(T part) {
    return parts.own(part);
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  private Machine attach(String name, int mtu) {
    int subnet = nextSubnet();
    var machine = new Machine(name, namespace(), Endpoint.of(subnet, 2), Endpoint.of(subnet, 1));
    String size = Integer.toString(mtu);
    router
        .netns()
        .ip(
            "link",
            "add",
            "name",
            name,
            "mtu",
            size,
            "type",
            "veth",
            "peer",
            "name",
            "eth0",
            "mtu",
            size,
            "netns",
            machine.netns().name());
    machine.gateway().assign(router.netns(), name);
    machine.address().assign(machine.netns(), "eth0");
    for (Family family : Family.values()) {
      machine
          .netns()
          .ip(family.flag, "route", "add", "default", "via", machine.gateway().address(family));
    }
    return machine;
  }

  /** Addresses are usable at once, and replies may take another way than requests. */
  private Netns namespace() {
    Netns netns = own(Netns.create());
    for (String devices : List.of("all", "default")) {
      netns.set("ipv6/conf/" + devices + "/accept_dad", 0);
      netns.set("ipv4/conf/" + devices + "/rp_filter", 0);
    }
    return netns;
  }

  private int nextSubnet() {
    if (subnets == MOST_SUBNETS) {
      throw new IllegalStateException("a fabric has at most " + MOST_SUBNETS + " links");
    }
    return ++subnets;
  }

  private static Optional<String> lacking(boolean present, String what) {
    return present ? Optional.empty() : Optional.of("forwarding real connections needs " + what);
  }
}
