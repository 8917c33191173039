package io.vppmaglev.lab.vpp;

import io.vppmaglev.vpp.VipKey;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stand-in for VPP that speaks its wire protocol and keeps its rules, but forwards nothing. */
public final class SimulatedVpp implements LabVpp {
  private static final Duration COLLECTION_PERIOD = Duration.ofSeconds(60);
  private static final Duration COLLECTION_AGE = Duration.ofSeconds(10);

  private final SocketDirectory directory = SocketDirectory.create();
  private final SimulatedDialect dialect = new WeightedPlugin();
  private final Map<String, Integer> refusals = new LinkedHashMap<>();
  private LbPlugin lb = new LbPlugin();
  private @Nullable UnixServer server;
  private int runs;
  private boolean frozen;
  private long lastCollection = System.nanoTime();

  private SimulatedVpp() {}

  public static SimulatedVpp start() {
    var vpp = new SimulatedVpp();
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
    return "the VPP simulator";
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
    lb.find(LbKey.of(vip))
            .map(found -> found.servers.get(Ip46.of(address)))
            .orElseThrow(() -> new IllegalArgumentException(vip + " has no server " + address))
            .flows =
        flows;
  }

  /** Forgets at once what is deleted and has no flows, as VPP does about once a minute. */
  public synchronized void collectGarbage() {
    lb.collectGarbage(Duration.ZERO);
  }

  @Override
  public synchronized void freeze() {
    frozen = true;
  }

  @Override
  public synchronized void thaw() {
    frozen = false;
    notifyAll();
  }

  @Override
  public synchronized void stop() {
    if (server != null) {
      server.close();
      server = null;
    }
    thaw();
  }

  @Override
  public synchronized void restart() {
    stop();
    lb = new LbPlugin();
    var api = new SimulatedApi(lb, dialect, 100 + 7 * (runs++ % 1000), this::veto);
    server = new UnixServer(apiSocket(), client -> serve(client, api));
  }

  @Override
  public void close() {
    stop();
    directory.delete();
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
    if (!client.isOpen()) {
      return List.of();
    }
    if (System.nanoTime() - lastCollection > COLLECTION_PERIOD.toNanos()) {
      lastCollection = System.nanoTime();
      lb.collectGarbage(COLLECTION_AGE);
    }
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
