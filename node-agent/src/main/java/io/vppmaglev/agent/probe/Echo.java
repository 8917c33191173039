package io.vppmaglev.agent.probe;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import java.net.InetAddress;

/** One ICMP or ICMPv6 echo request, and what counts as its reply. */
record Echo(IpAddress backend, short identifier, short sequence) {
  private static final int HEADER_BYTES = 8;
  private static final int PAYLOAD_BYTES = 16;

  ByteBuf request() {
    ByteBuf packet =
        Unpooled.buffer(HEADER_BYTES + PAYLOAD_BYTES)
            .writeByte(isIpv4() ? 8 : 128)
            .writeZero(3)
            .writeShort(identifier)
            .writeShort(sequence)
            .writeZero(PAYLOAD_BYTES);
    // The kernel fills in ICMPv6's checksum, which covers the addresses.
    return isIpv4() ? packet.setShort(2, checksum(packet)) : packet;
  }

  /** Whether a packet from a raw socket, which for IPv4 begins with the IP header, is the reply. */
  boolean isAnsweredBy(InetAddress sender, ByteBuf packet) {
    if (!sender.equals(backend.inet()) || !packet.isReadable()) {
      return false;
    }
    int icmp =
        packet.readerIndex() + (isIpv4() ? (packet.getByte(packet.readerIndex()) & 0x0f) * 4 : 0);
    return packet.writerIndex() >= icmp + HEADER_BYTES
        && packet.getUnsignedByte(icmp) == (isIpv4() ? 0 : 129)
        && packet.getShort(icmp + 4) == identifier
        && packet.getShort(icmp + 6) == sequence;
  }

  private boolean isIpv4() {
    return backend.family() == Family.IPV4;
  }

  private static int checksum(ByteBuf packet) {
    int sum = 0;
    for (int i = 0; i < packet.writerIndex(); i += 2) {
      sum += packet.getUnsignedShort(i);
    }
    sum = (sum >>> 16) + (sum & 0xffff);
    return ~(sum + (sum >>> 16));
  }
}
