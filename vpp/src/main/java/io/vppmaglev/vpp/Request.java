package io.vppmaglev.vpp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;

/** A message to VPP, built field by field: big-endian and packed. */
final class Request {
  private static final int START_BYTES = 10;
  private static final int ADDRESS_BYTES = 16;

  private final Message message;
  private final Supplier<String> words;
  private final ByteArrayDataOutput fields = ByteStreams.newDataOutput();

  Request(Message message) {
    this(message, () -> "");
  }

  Request(Message message, Supplier<String> words) {
    this.message = message;
    this.words = words;
  }

  Message message() {
    return message;
  }

  /** The fields as a debug log shows them. */
  String words() {
    return words.get();
  }

  Request u8(int value) {
    fields.writeByte(value);
    return this;
  }

  Request u16(int value) {
    fields.writeShort(value);
    return this;
  }

  Request u32(int value) {
    fields.writeInt(value);
    return this;
  }

  Request flag(boolean value) {
    return u8(value ? 1 : 0);
  }

  Request bytes(byte[] value) {
    fields.write(value);
    return this;
  }

  Request text(String value) {
    byte[] bytes = value.getBytes(UTF_8);
    return u32(bytes.length).bytes(bytes);
  }

  Request address(InetAddress address) {
    return flag(address instanceof Inet6Address)
        .bytes(Arrays.copyOf(address.getAddress(), ADDRESS_BYTES));
  }

  byte[] encode(int id, int clientIndex, int context) {
    byte[] body = fields.toByteArray();
    return ByteBuffer.allocate(START_BYTES + body.length)
        .putShort((short) id)
        .putInt(clientIndex)
        .putInt(context)
        .put(body)
        .array();
  }
}
