package io.vppmaglev.vpp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vppmaglev.lab.Fuzz;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.SimulatedVpp;
import io.vppmaglev.lab.vpp.VppKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Mutates what the simulator says, in both dialects. Only an IOException may come of it. */
class VppFuzzTest {
  private static final VipKey WEB = VipKey.host(InetAddress.ofLiteral("192.0.2.1"), 6, 80);
  private static final InetAddress SERVER = InetAddress.ofLiteral("198.51.100.1");
  private static final String SUMMARY =
      """
      lb_main ip4-src-address: 203.0.113.1
       ip6-src-address: 2001:db8::1
      core 1
       timeout: 40s
       usage: 7 / 65539
      """;

  private final Fuzz fuzz =
      new Fuzz(
          "::", "::ffff:1.2.3.4", "1.2.3", "[", "]", "/", "used", "removed", "#as:", "port:", " ");

  @ParameterizedTest
  @EnumSource(VppKind.class)
  void listing(VppKind kind) throws Exception {
    Dialect dialect = kind == VppKind.WEIGHTED ? new WeightedDialect() : new UnweightedDialect();
    try (LabVpp vpp = programmed(kind)) {
      fuzz.run(
          vpp.cli("show lb vips verbose").getBytes(UTF_8),
          3000,
          8,
          input -> {
            try {
              VipListing.read(new String(input, UTF_8), dialect);
              return true;
            } catch (IOException e) {
              Fuzz.assertClean(e.getMessage());
              return false;
            }
          });
    }
  }

  @Test
  void routesAndHeaps() throws Exception {
    try (LabVpp vpp = LabVpp.start()) {
      fuzz.run(
          vpp.cli("show ip fib table 0 198.51.100.1").getBytes(UTF_8),
          3000,
          8,
          input -> FibText.route(new String(input, UTF_8)).isPresent());
      fuzz.run(
          vpp.cli("show memory main-heap").getBytes(UTF_8),
          3000,
          8,
          input -> MemoryText.usage(new String(input, UTF_8)).isPresent());
    }
  }

  @Test
  void summary() throws Exception {
    fuzz.run(
        SUMMARY.getBytes(UTF_8),
        3000,
        8,
        input -> LbSummary.conf(new String(input, UTF_8)).isPresent());
  }

  @ParameterizedTest
  @EnumSource(VppKind.class)
  void frames(VppKind kind, @TempDir Path folder) throws Exception {
    Path socket = folder.resolve("api");
    try (LabVpp vpp = programmed(kind);
        var listener =
            ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(socket));
        var threads = Executors.newCachedThreadPool()) {
      Future<byte[]> recording = threads.submit(() -> record(listener, vpp, threads));
      converse(socket);
      fuzz.run(
          recording.get(),
          600,
          (FrameSocket.MAX_MESSAGE_BYTES >> 20) + 16,
          input -> {
            Future<?> played = threads.submit(() -> play(listener, input));
            try {
              converse(socket);
              return true;
            } catch (IOException e) {
              Fuzz.assertClean(e.getMessage());
              return false;
            } finally {
              played.get();
            }
          });
    }
  }

  private static void converse(Path socket) throws IOException {
    try (Dataplane dataplane = Vpp.connect(socket, Duration.ofHours(1), ApiObserver.NONE)) {
      dataplane.conf();
      dataplane.vips();
      dataplane.routeIndexes(List.of(WEB.address()));
      dataplane.apply(List.of(new Change.DeleteServer(WEB, SERVER, true)));
      dataplane.ping();
    }
  }

  /** Passes one connection on to VPP, and returns all that VPP said. */
  private static byte[] record(ServerSocketChannel listener, LabVpp vpp, ExecutorService threads)
      throws IOException {
    var said = new ByteArrayOutputStream();
    try (SocketChannel client = listener.accept();
        var server = SocketChannel.open(UnixDomainSocketAddress.of(vpp.apiSocket()))) {
      var _ =
          threads.submit(
              () -> {
                Channels.newInputStream(client).transferTo(Channels.newOutputStream(server));
                return server.shutdownOutput();
              });
      for (var part = ByteBuffer.allocate(4096);
          server.read(part.clear()) > 0;
          client.write(part.flip())) {
        said.write(part.array(), 0, part.position());
      }
    }
    return said.toByteArray();
  }

  private static void play(ServerSocketChannel listener, byte[] answers) {
    try (SocketChannel client = listener.accept()) {
      client.write(ByteBuffer.wrap(answers));
      Channels.newInputStream(client.shutdownOutput()).transferTo(OutputStream.nullOutputStream());
    } catch (IOException _) {
      // The client has heard enough.
    }
  }

  private static LabVpp programmed(VppKind kind) {
    LabVpp vpp = SimulatedVpp.start(kind);
    VipKey other = VipKey.host(InetAddress.ofLiteral("2001:db8::80"), 0, 0);
    vpp.apply(
        new Change.AddVip(WEB, new VipShape(Encap.GRE4, 1024, true)),
        new Change.AddServer(WEB, SERVER, 50),
        new Change.AddVip(other, new VipShape(Encap.GRE6, 64, false)),
        new Change.AddServer(other, InetAddress.ofLiteral("2001:db8::1"), 100));
    return vpp;
  }
}
