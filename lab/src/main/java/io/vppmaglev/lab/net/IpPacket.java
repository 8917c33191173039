package io.vppmaglev.lab.net;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;

/** An IPv4 or IPv6 packet without options. */
record IpPacket(InetAddress source, InetAddress destination, int protocol, ByteBuffer payload) {
  static final int TCP = 6;
  static final int UDP = 17;

  private static final int GRE = 47;
  private static final int ETHERTYPE_IPV4 = 0x0800;
  private static final int ETHERTYPE_IPV6 = 0x86dd;
  private static final byte HOP_LIMIT = 64;

  /**
   * A TCP SYN or an empty UDP datagram. It has no checksum of its own, as VPP reads only its ports.
   */
  static IpPacket opening(
      InetAddress source, int sourcePort, InetAddress destination, int protocol, int port) {
    var header =
        ByteBuffer.allocate(protocol == TCP ? 20 : 8)
            .putShort(0, (short) sourcePort)
            .putShort(2, (short) port);
    switch (protocol) {
      case TCP -> header.putShort(12, (short) 0x5002);
      case UDP -> header.putShort(4, (short) header.capacity());
      default -> throw new IllegalArgumentException("protocol must be 6 or 17, got " + protocol);
    }
    return new IpPacket(source, destination, protocol, header);
  }

  /** The packet in an Ethernet frame, if it holds one. */
  static Optional<IpPacket> inFrame(byte[] frame) {
    return afterEthertype(ByteBuffer.wrap(frame), 12);
  }

  /** The packet that this one carries, if it is GRE. */
  Optional<IpPacket> inner() {
    return protocol == GRE ? afterEthertype(payload, 2) : Optional.empty();
  }

  int sourcePort() {
    return Short.toUnsignedInt(payload.getShort(0));
  }

  int destinationPort() {
    return Short.toUnsignedInt(payload.getShort(2));
  }

  byte[] toFrame(String fromMac, String toMac) {
    boolean ipv4 = destination instanceof Inet4Address;
    byte[] header = ipv4 ? ipv4Header() : ipv6Header();
    return ByteBuffer.allocate(14 + header.length + payload.remaining())
        .put(HexFormat.ofDelimiter(":").parseHex(toMac + ":" + fromMac))
        .putShort((short) (ipv4 ? ETHERTYPE_IPV4 : ETHERTYPE_IPV6))
        .put(header)
        .put(payload.duplicate())
        .array();
  }

  private byte[] ipv4Header() {
    var header = ByteBuffer.allocate(20);
    header.putShort((short) 0x4500).putShort((short) (20 + payload.remaining())).putInt(0);
    header.put(HOP_LIMIT).put((byte) protocol).putShort((short) 0);
    header.put(source.getAddress()).put(destination.getAddress());
    int sum = IntStream.range(0, 10).map(word -> header.getChar(2 * word)).sum();
    return header.putShort(10, (short) ~(sum % 0xffff)).array();
  }

  private byte[] ipv6Header() {
    var header = ByteBuffer.allocate(40);
    header
        .putInt(0x60000000)
        .putShort((short) payload.remaining())
        .put((byte) protocol)
        .put(HOP_LIMIT);
    return header.put(source.getAddress()).put(destination.getAddress()).array();
  }

  private static Optional<IpPacket> afterEthertype(ByteBuffer outer, int offset) {
    ByteBuffer in = tail(outer, offset + Short.BYTES);
    return switch (Short.toUnsignedInt(outer.getShort(offset))) {
      case ETHERTYPE_IPV4 ->
          Optional.of(
              new IpPacket(address(in, 12, 4), address(in, 16, 4), in.get(9) & 0xff, tail(in, 20)));
      case ETHERTYPE_IPV6 ->
          Optional.of(
              new IpPacket(
                  address(in, 8, 16), address(in, 24, 16), in.get(6) & 0xff, tail(in, 40)));
      default -> Optional.empty();
    };
  }

  private static ByteBuffer tail(ByteBuffer in, int offset) {
    return in.slice(offset, in.limit() - offset);
  }

  private static InetAddress address(ByteBuffer in, int offset, int length) {
    var bytes = new byte[length];
    in.get(offset, bytes);
    try {
      return InetAddress.getByAddress(bytes);
    } catch (UnknownHostException e) {
      throw new AssertionError(e);
    }
  }
}
