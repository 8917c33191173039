package io.vppmaglev.agent.route;

import io.vppmaglev.agent.linux.NetlinkSocket;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** The agent's routes in one table, as rtnetlink spells them: blackholes of protocol 201. */
record RouteMessages(int table) {
  private static final byte PROTOCOL = (byte) 201;
  private static final int RTMSG_BYTES = 12;
  private static final byte RTN_BLACKHOLE = 6;
  private static final short RTA_DST = 1;
  private static final short RTA_TABLE = 15;

  ByteBuffer hostRoute(IpAddress address) {
    byte[] bytes = address.inet().getAddress();
    return start(address.family(), bytes.length * Byte.SIZE)
        .putShort((short) (4 + bytes.length))
        .putShort(RTA_DST)
        .put(bytes)
        .flip();
  }

  ByteBuffer withoutAddress(Family family, int prefixLength) {
    return start(family, prefixLength).flip();
  }

  /** A struct rtmsg and the table, which goes in an attribute since the struct has only a byte. */
  private ByteBuffer start(Family family, int prefixLength) {
    byte domain = (byte) (family == Family.IPV4 ? 2 : 10);
    return ByteBuffer.allocate(64)
        .order(ByteOrder.nativeOrder())
        .put(new byte[] {domain, (byte) prefixLength, 0, 0, 0, PROTOCOL, 0, RTN_BLACKHOLE})
        .putInt(0)
        .putShort((short) 8)
        .putShort(RTA_TABLE)
        .putInt(table);
  }

  /** The address of a route that is the agent's; empty for any other, and for what is no route. */
  Optional<IpAddress> ownAddress(ByteBuffer route) {
    if (route.limit() < RTMSG_BYTES
        || route.get(5) != PROTOCOL
        || route.get(7) != RTN_BLACKHOLE
        || attribute(route, RTA_TABLE)
            .filter(value -> value.remaining() == Integer.BYTES && value.getInt() == table)
            .isEmpty()) {
      return Optional.empty();
    }
    int prefixLength = Byte.toUnsignedInt(route.get(1));
    return attribute(route, RTA_DST)
        .filter(value -> value.remaining() * Byte.SIZE == prefixLength)
        .flatMap(RouteMessages::address)
        // Java reads an IPv4-mapped address as IPv4.
        .filter(address -> address.inet().getAddress().length * Byte.SIZE == prefixLength);
  }

  private static Optional<ByteBuffer> attribute(ByteBuffer route, short type) {
    for (int at = RTMSG_BYTES;
        at + 4 <= route.limit()
            && route.getChar(at) >= 4
            && at + route.getChar(at) <= route.limit();
        at += NetlinkSocket.aligned(route.getChar(at))) {
      if (route.getShort(at + 2) == type) {
        return Optional.of(route.slice(at + 4, route.getChar(at) - 4).order(route.order()));
      }
    }
    return Optional.empty();
  }

  private static Optional<IpAddress> address(ByteBuffer value) {
    byte[] bytes = new byte[value.remaining()];
    value.get(bytes);
    try {
      return Optional.of(new IpAddress(InetAddress.getByAddress(bytes)));
    } catch (UnknownHostException _) {
      return Optional.empty();
    }
  }
}
