package io.vppmaglev.lab.vpp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes the fields of a message. */
final class Packer {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Packer u8(int value) {
    out.write(value);
    return this;
  }

  Packer u16(int value) {
    return u8(value >> 8).u8(value);
  }

  Packer u32(int value) {
    return u16(value >> 16).u16(value);
  }

  Packer bytes(byte[] value) {
    out.writeBytes(value);
    return this;
  }

  Packer chars(String value, int width) {
    return bytes(Arrays.copyOf(value.getBytes(UTF_8), width));
  }

  Packer string(String value) {
    byte[] bytes = value.getBytes(UTF_8);
    return u32(bytes.length).bytes(bytes);
  }

  Packer address(Ip46 address) {
    return u8(address.isIpv4() ? 0 : 1).bytes(Arrays.copyOf(address.toInet().getAddress(), 16));
  }

  Packer key(LbKey key) {
    return address(key.address()).u8(key.familyLength()).u8(key.protocol()).u16(key.port());
  }

  /** A key as VPP up to 26.06 has it, with the length out of 128 in both families. */
  Packer ip46Key(LbKey key) {
    return address(key.address()).u8(key.length()).u8(key.protocol()).u16(key.port());
  }

  Packer hostU32(int value) {
    return bytes(ByteBuffer.allocate(4).order(ByteOrder.nativeOrder()).putInt(value).array());
  }

  byte[] pack() {
    return out.toByteArray();
  }
}
