package io.vppmaglev.vpp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;

/** A message from VPP, read field by field. Reading past its end is an {@link IOException}. */
final class Reply {
  private final String name;
  private final ByteBuffer fields;

  Reply(String name, ByteBuffer fields) {
    this.name = name;
    this.fields = fields;
  }

  int u16() throws IOException {
    return Short.toUnsignedInt(next(Short.BYTES).getShort());
  }

  int i32() throws IOException {
    return next(Integer.BYTES).getInt();
  }

  byte[] bytes(int count) throws IOException {
    ByteBuffer source = next(count);
    var bytes = new byte[count];
    source.get(bytes);
    return bytes;
  }

  /** Text that follows its length. */
  String text() throws IOException {
    return new String(bytes(i32()), UTF_8);
  }

  /** Text in a field of fixed width, up to the first zero byte. */
  String fixedText(int width) throws IOException {
    String padded = new String(bytes(width), UTF_8);
    int end = padded.indexOf('\0');
    return end < 0 ? padded : padded.substring(0, end);
  }

  private ByteBuffer next(int count) throws IOException {
    if (count < 0 || count > fields.remaining()) {
      throw new IOException("VPP sent a " + name + " that ends too early");
    }
    return fields;
  }
}
