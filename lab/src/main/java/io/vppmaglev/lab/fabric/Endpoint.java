package io.vppmaglev.lab.fabric;

import io.vppmaglev.lab.net.Netns;
import java.net.InetAddress;

/** One end of a link, with an address of each family. */
public record Endpoint(String ipv4, String ipv6) {
  /** Host 1 or 2 of one of the fabric's subnets. */
  static Endpoint of(int subnet, int host) {
    return new Endpoint("198.18." + subnet + "." + host, "2001:2:0:" + subnet + "::" + host);
  }

  /** The address that can talk to the given one. */
  public InetAddress facing(InetAddress peer) {
    return InetAddress.ofLiteral(address(Family.of(peer)));
  }

  String address(Family family) {
    return family == Family.IPV4 ? ipv4 : ipv6;
  }

  String cidr(Family family) {
    return address(family) + "/" + family.subnetLength;
  }

  /** Gives an interface these addresses, and brings it up. */
  void assign(Netns netns, String device) {
    for (Family family : Family.values()) {
      netns.addAddress(cidr(family), device);
    }
    netns.ip("link", "set", device, "up");
  }
}
