package io.vppmaglev.vpp;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;

/**
 * What VPP tells VIPs apart by.
 *
 * @param prefixLength counted in the address's own family: 32 for one IPv4 address
 * @param protocol the IP protocol number; always {@link #ANY_PROTOCOL} with port 0, as in VPP
 * @param port 0 for all ports and protocols
 */
public record VipKey(InetAddress address, int prefixLength, int protocol, int port) {
  public static final int ANY_PROTOCOL = 255;

  public VipKey {
    if (port == 0) {
      protocol = ANY_PROTOCOL;
    }
  }

  /** The key of a VIP on a single address. */
  public static VipKey host(InetAddress address, int protocol, int port) {
    return new VipKey(address, address.getAddress().length * Byte.SIZE, protocol, port);
  }

  public boolean allPorts() {
    return port == 0;
  }

  /** Such as {@code 192.0.2.1/32}. */
  public String prefix() {
    return InetAddresses.toAddrString(address) + "/" + prefixLength;
  }

  /** {@code tcp}, {@code udp}, {@code any} or the number. */
  public String protocolName() {
    return switch (protocol) {
      case 6 -> "tcp";
      case 17 -> "udp";
      case ANY_PROTOCOL -> "any";
      default -> Integer.toString(protocol);
    };
  }

  @Override
  public String toString() {
    return allPorts() ? prefix() : prefix() + " " + protocolName() + "/" + port;
  }
}
