package io.vppmaglev.lab.vpp;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.vppmaglev.lab.program.Scratch;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A proxy in front of VPP's API socket that records what its clients send. It drops them when VPP
 * goes, and takes new ones when VPP is back. A request is recorded once VPP has answered it, so its
 * effect can be read by then.
 */
public final class WireTap implements AutoCloseable {
  private final Scratch directory = Scratch.create();
  private final List<String> writes = new ArrayList<>();
  private final UnixServer server;
  private final Multiset<String> commands = HashMultiset.create();

  private WireTap(Path vppSocket) {
    server = new UnixServer(directory.resolve("tap.sock"), client -> relay(client, vppSocket));
  }

  public static WireTap to(LabVpp vpp) {
    return new WireTap(vpp.apiSocket());
  }

  /** Where to point a client. */
  public Path socket() {
    return directory.resolve("tap.sock");
  }

  /**
   * The lb writes so far, refused ones too, in order and in these forms:
   *
   * <pre>
   * conf
   * add-vip 192.0.2.1/32 tcp/80
   * del-vip 192.0.2.1/32 tcp/80
   * add-as 192.0.2.1/32 tcp/80 198.51.100.10 100
   * set-weight 192.0.2.1/32 tcp/80 198.51.100.10 0 flush
   * del-as 192.0.2.1/32 tcp/80 198.51.100.10 flush
   * </pre>
   *
   * <p>Where VPP has no weights, {@code add-as} ends with the address.
   */
  public synchronized List<String> writes() {
    return List.copyOf(writes);
  }

  /** How often all VIPs have been listed. It only grows. */
  public int reads() {
    return commands("show lb vips verbose");
  }

  /** How many CLI commands that start with these words have passed. It only grows. */
  public synchronized int commands(String words) {
    return commands.entrySet().stream()
        .filter(each -> each.getElement().startsWith(words))
        .mapToInt(Multiset.Entry::getCount)
        .sum();
  }

  /** Forgets the writes. */
  public synchronized void clear() {
    writes.clear();
  }

  @Override
  public void close() {
    server.close();
    directory.close();
  }

  private void relay(SocketChannel client, Path vppSocket) throws IOException {
    try (var vpp = SocketChannel.open(UnixDomainSocketAddress.of(vppSocket))) {
      Frames.write(vpp, Frames.read(client));
      byte[] hello = Frames.read(vpp);
      var names = new HashMap<Integer, String>();
      Map<String, Integer> ids = new Unpacker(hello).skip(18).messageTable();
      ids.forEach((name, id) -> names.put(id, name));
      SimulatedDialect dialect = VppKind.of(ids.keySet()).dialect();
      Frames.write(client, hello);
      var unanswered = new ConcurrentHashMap<Integer, Runnable>();
      Thread.ofPlatform()
          .daemon()
          .name("lab-tap")
          .start(() -> relayAnswers(vpp, client, unanswered));
      while (true) {
        byte[] request = Frames.read(client);
        var in = new Unpacker(request);
        String name = names.getOrDefault(in.u16(), "");
        int context = in.skip(4).u32();
        unanswered.put(context, () -> record(dialect, name, in));
        Frames.write(vpp, request);
      }
    }
  }

  private static void relayAnswers(
      SocketChannel vpp, SocketChannel client, Map<Integer, Runnable> unanswered) {
    try (client) {
      while (true) {
        byte[] answer = Frames.read(vpp);
        Optional.ofNullable(unanswered.remove(new Unpacker(answer).skip(2).u32()))
            .ifPresent(Runnable::run);
        Frames.write(client, answer);
      }
    } catch (IOException _) {
      // One side has gone. What it left unanswered was still sent.
      new TreeMap<>(unanswered).values().forEach(Runnable::run);
    }
  }

  private synchronized void record(SimulatedDialect dialect, String name, Unpacker fields) {
    Function<Unpacker, LbWrite> decoder = dialect.writes().get(name);
    if (decoder != null) {
      writes.add(decoder.apply(fields).words());
    } else if (name.startsWith("cli_inband_")) {
      commands.add(fields.string());
    }
  }
}
