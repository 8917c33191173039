package io.vppmaglev.lab.vpp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** Reads the fields of a message. */
final class Unpacker {
  private final ByteBuffer in;

  Unpacker(byte[] message) {
    in = ByteBuffer.wrap(message);
  }

  int u8() {
    return Byte.toUnsignedInt(in.get());
  }

  int u16() {
    return Short.toUnsignedInt(in.getShort());
  }

  int u32() {
    return in.getInt();
  }

  boolean flag() {
    return u8() != 0;
  }

  Unpacker skip(int count) {
    in.position(in.position() + count);
    return this;
  }

  String chars(int width) {
    var bytes = new byte[width];
    in.get(bytes);
    return new String(bytes, UTF_8).replace("\0", "");
  }

  String string() {
    return chars(u32());
  }

  Ip46 ipv4() {
    return new Ip46(0, Integer.toUnsignedLong(u32()));
  }

  Ip46 ipv6() {
    return new Ip46(in.getLong(), in.getLong());
  }

  Ip46 address() {
    if (flag()) {
      return ipv6();
    }
    Ip46 address = ipv4();
    skip(12);
    return address;
  }

  /** A prefix, as the key of its all-port VIP. */
  LbKey prefix() {
    boolean ipv4 = in.get(in.position()) == 0;
    return new LbKey(address(), (u8() + (ipv4 ? Ip46.IPV4_PREFIX : 0)) & 0xff, 0, 0);
  }

  LbKey key() {
    LbKey prefix = prefix();
    return new LbKey(prefix.address(), prefix.length(), u8(), u16());
  }

  /** A key as VPP up to 26.06 has it, with the length out of 128 in both families. */
  LbKey ip46Key() {
    return new LbKey(address(), u8(), u8(), u16());
  }

  /** A number that was not converted to network order. */
  int hostU32() {
    return ByteBuffer.allocate(4).putInt(0, u32()).order(ByteOrder.nativeOrder()).getInt();
  }

  /** The table in the reply to a handshake, from its count on: ids by name and CRC. */
  Map<String, Integer> messageTable() {
    var ids = new HashMap<String, Integer>();
    for (int left = u16(); left > 0; left--) {
      int id = u16();
      ids.put(chars(64), id);
    }
    return ids;
  }
}
