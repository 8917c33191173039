package io.vppmaglev.lab.vpp;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Sends any message to VPP, also those that the product's client never would. */
final class RawClient implements AutoCloseable {
  /** How long a whole connection may last. */
  static final Duration TIMEOUT = Duration.ofSeconds(30);

  private static final String PING = "control_ping_51077d14";
  private static final String PONG = "control_ping_reply_f6b0b8ca";

  private final SocketChannel channel;
  private final Thread watchdog;
  private final int clientIndex;
  private final Map<String, Integer> ids;

  RawClient(Path socket) throws IOException {
    channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
    watchdog = closeLater(channel);
    Frames.write(channel, new Packer().u16(15).u32(0).chars("maglev-lab", 64).pack());
    var hello = new Unpacker(Frames.read(channel)).skip(14);
    clientIndex = hello.u32();
    ids = hello.messageTable();
  }

  /** VPP's message ids, by name and CRC. */
  Map<String, Integer> ids() {
    return ids;
  }

  /** Every answer to a request or a dump, each from the field after its context. */
  List<Unpacker> call(String request, Packer fields) throws IOException {
    Frames.write(channel, start(request).bytes(fields.pack()).pack());
    Frames.write(channel, start(PING).pack());
    var answers = new ArrayList<Unpacker>();
    while (true) {
      var answer = new Unpacker(Frames.read(channel));
      if (answer.u16() == id(PONG)) {
        return answers;
      }
      answers.add(answer.skip(4));
    }
  }

  String cli(String command) throws IOException {
    // A command may yield to other requests, so a ping cannot mark the end of this answer.
    Frames.write(channel, start("cli_inband_f8377302").string(command).pack());
    return new Unpacker(Frames.read(channel)).skip(10).string();
  }

  @Override
  public void close() throws IOException {
    watchdog.interrupt();
    channel.close();
  }

  private Packer start(String request) {
    return new Packer().u16(id(request)).u32(clientIndex).u32(1);
  }

  private int id(String name) {
    return Objects.requireNonNull(ids.get(name), () -> "VPP has no message " + name);
  }

  private static Thread closeLater(SocketChannel channel) {
    return Thread.startVirtualThread(
        () -> {
          try (channel) {
            Thread.sleep(TIMEOUT);
          } catch (InterruptedException | IOException _) {
            // Its owner finished in time.
          }
        });
  }
}
