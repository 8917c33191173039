package io.vppmaglev.lab.vpp;

import io.vppmaglev.lab.program.Scratch;
import io.vppmaglev.vpp.VipKey;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A stand-in for VPP that speaks its wire protocol and keeps its rules, but forwards nothing. */
public final class SimulatedVpp implements LabVpp {

  private final Scratch directory = Scratch.create();
  private final VppKind kind;
  private final VppSize size;
  private final Map<String, Integer> refusals = new LinkedHashMap<>();
  private @Nullable LbPlugin lb;
  private @Nullable UnixServer server;
  private int runs;
  private boolean frozen;

  private SimulatedVpp(VppKind kind, VppSize size) {
    this.size = size;
    this.kind = kind;
  }

  /** Starts one with weights. */
  public static SimulatedVpp start() {
    return start(VppKind.WEIGHTED);
  }

  public static SimulatedVpp start(VppKind kind) {
    return start(kind, VppSize.USUAL);
  }

  public static SimulatedVpp start(VppKind kind, VppSize size) {
    var vpp = new SimulatedVpp(kind, size);
    vpp.restart();
    return vpp;
  }

  @Override
  public Path apiSocket() {
    return directory.resolve("api.sock");
  }

  @Override
  public Path statsSocket() {
    return directory.resolve("stats.sock");
  }

  @Override
  public String description() {
    return kind == VppKind.WEIGHTED ? "the VPP simulator" : "the VPP simulator, without weights";
  }

  /**
   * Answers some writes with an error, across restarts, until {@link #stopRefusing}.
   *
   * @param words the first words of a write as {@link WireTap#writes} has it, such as {@code
   *     add-vip 192.0.2.1/32}
   */
  public synchronized void refuse(String words, int error) {
    refusals.put(words + " ", error);
  }

  public synchronized void stopRefusing() {
    refusals.clear();
  }

  /** Sets how many flows a server of a live VIP has. */
  public synchronized void giveFlows(VipKey vip, InetAddress address, long flows) {
    lb().find(LbKey.of(vip))
            .map(found -> found.servers.get(Ip46.of(address)))
            .orElseThrow(() -> new IllegalArgumentException(vip + " has no server " + address))
            .flows =
        flows;
  }

  /**
   * Counts packets of 64 bytes for a live VIP and for its route, spread over two threads.
   *
   * @param first how many began a flow
   * @param next how many belonged to a known one
   */
  public synchronized void countPackets(VipKey vip, long first, long next) {
    LbKey key = LbKey.of(vip);
    int index =
        lb().find(key)
            .orElseThrow(() -> new IllegalArgumentException("there is no VIP " + vip))
            .index;
    lb().stats().count(index, lb().routes().statsIndex(key.prefix()), first, next);
  }

  /** Forgets at once what is deleted and has no flows, as a collection would. */
  public synchronized void collectGarbage() {
    lb().collectGarbage(Duration.ZERO);
  }

  @Override
  public synchronized void sendPacket(VipKey vip) {
    try {
      lb().receive(LbKey.of(vip));
    } catch (LbPlugin.Crash _) {
      stop();
    }
  }

  @Override
  public synchronized void freeze() {
    frozen = true;
    if (lb != null) {
      lb.stats().pause(true);
    }
  }

  @Override
  public synchronized void thaw() {
    frozen = false;
    if (lb != null) {
      lb.stats().pause(false);
    }
    notifyAll();
  }

  @Override
  public synchronized void stop() {
    if (server != null) {
      server.close();
      server = null;
    }
    if (lb != null) {
      lb.stats().close();
      lb = null;
    }
    thaw();
  }

  @Override
  public synchronized void restart() {
    stop();
    lb = new LbPlugin(new SimulatedStats(statsSocket()), size);
    var cli = new SystemCli(lb, kind.dialect());
    DefaultRoutes.COMMANDS.forEach(cli::run);
    var api = new SimulatedApi(lb, kind.dialect(), 100 + 7 * (runs++ % 1000), this::veto);
    server = new UnixServer(apiSocket(), client -> serve(client, api));
  }

  @Override
  public void close() {
    stop();
    directory.close();
  }

  private synchronized LbPlugin lb() {
    return Objects.requireNonNull(lb, "the simulator is not running");
  }

  private void serve(SocketChannel client, SimulatedApi api)
      throws IOException, InterruptedException {
    while (client.isOpen()) {
      for (byte[] message : answer(client, api, Frames.read(client))) {
        Frames.write(client, message);
      }
    }
  }

  private synchronized List<byte[]> answer(SocketChannel client, SimulatedApi api, byte[] request)
      throws InterruptedException {
    while (frozen && client.isOpen()) {
      wait();
    }
    if (!client.isOpen() || lb == null) {
      return List.of();
    }
    lb.tick(kind.dialect().collectsByItself());
    try {
      return api.answer(new Unpacker(request));
    } catch (LbPlugin.Crash _) {
      stop();
      return List.of();
    }
  }

  private synchronized int veto(LbWrite write) {
    return refusals.entrySet().stream()
        .filter(refusal -> (write.words() + " ").startsWith(refusal.getKey()))
        .mapToInt(Map.Entry::getValue)
        .findFirst()
        .orElse(0);
  }
}
