package io.vppmaglev.lab.vpp;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** VPP's framing on a blocking channel. */
final class Frames {
  private static final int MAX_BYTES = 64 << 20;

  private Frames() {}

  static byte[] read(SocketChannel channel) throws IOException {
    int length = ByteBuffer.wrap(fill(channel, 16)).getInt(8);
    if (length < 2 || length > MAX_BYTES) {
      throw new IOException("a frame of " + length + " bytes");
    }
    return fill(channel, length);
  }

  static void write(SocketChannel channel, byte[] message) throws IOException {
    // VPP leaves a pointer in the first eight bytes, so a client must not count on zeros.
    var frame =
        ByteBuffer.wrap(
            new Packer()
                .u32(0xc0c40430)
                .u32(0x01000000)
                .u32(message.length)
                .u32(0)
                .bytes(message)
                .pack());
    while (frame.hasRemaining()) {
      channel.write(frame);
    }
  }

  private static byte[] fill(SocketChannel channel, int length) throws IOException {
    var buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer) < 0) {
        throw new EOFException("the peer closed the connection");
      }
    }
    return buffer.array();
  }
}
