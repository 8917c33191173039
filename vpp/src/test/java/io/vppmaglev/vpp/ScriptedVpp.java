package io.vppmaglev.vpp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The far end of one connection: it plays VPP through the opening exchange, then follows a script.
 */
final class ScriptedVpp implements AutoCloseable {
  interface Script {
    void play(ScriptedVpp vpp) throws IOException;
  }

  /** By name and CRC. A reply's id is its request's plus one. */
  final Map<String, Integer> ids = new HashMap<>();

  private final Path path;
  private final ServerSocketChannel listener;
  private volatile SocketChannel client;

  ScriptedVpp(Path path) throws IOException {
    this.path = path;
    listener =
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
            .bind(UnixDomainSocketAddress.of(path));
    for (Message message : Message.values()) {
      int id = message == Message.LB_AS_SET_WEIGHT ? 0x65 : 200 + ids.size();
      ids.put(message.requestName() + "_" + message.requestCrc(), id);
      ids.put(message.replyName() + "_" + message.replyCrc(), id + 1);
    }
  }

  Dataplane connect(Duration timeout, ApiObserver observer, Script script) throws IOException {
    Thread.ofPlatform()
        .daemon()
        .start(
            () -> {
              try {
                client = listener.accept();
                open();
                script.play(this);
              } catch (IOException _) {
                // The client hung up.
              }
            });
    return Vpp.connect(path, timeout, observer);
  }

  /** The next frame, with its header. */
  byte[] read() throws IOException {
    var in = new DataInputStream(Channels.newInputStream(client));
    var header = new byte[16];
    in.readFully(header);
    byte[] frame = Arrays.copyOf(header, 16 + ByteBuffer.wrap(header).getInt(8));
    in.readFully(frame, 16, frame.length - 16);
    return frame;
  }

  void answer(byte[] request, int retval, byte[] fields) throws IOException {
    var in = ByteBuffer.wrap(request);
    writeFrame(
        ByteBuffer.allocate(10 + fields.length)
            .putShort((short) (in.getShort(16) + 1))
            .putInt(in.getInt(22))
            .putInt(retval)
            .put(fields)
            .array());
  }

  void writeFrame(byte[] message) throws IOException {
    write(
        ByteBuffer.allocate(16 + message.length)
            .putInt(8, message.length)
            .put(16, message)
            .array());
  }

  void write(byte[] bytes) throws IOException {
    Channels.newOutputStream(client).write(bytes);
  }

  @Override
  public void close() throws IOException {
    listener.close();
    if (client != null) {
      client.close();
    }
  }

  private void open() throws IOException {
    read();
    var hello = ByteBuffer.allocate(20 + 66 * ids.size());
    hello.putShort((short) 16).putLong(0).putInt(0).putInt(0x80000002).putShort((short) ids.size());
    ids.forEach(
        (name, id) -> hello.putShort(id.shortValue()).put(Arrays.copyOf(name.getBytes(UTF_8), 64)));
    writeFrame(hello.array());
    answer(
        read(),
        0,
        ByteBuffer.allocate(352)
            .put(32, "26.06".getBytes(UTF_8))
            .put(64, "today".getBytes(UTF_8))
            .put(96, "/src".getBytes(UTF_8))
            .array());
    answer(read(), 0, ByteBuffer.allocate(8).putInt(4, 4242).array());
  }
}
