package io.vppmaglev.lab.vpp;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/** The state and rules of the simulated lb plugin, whatever its dialect. Not thread-safe. */
final class LbPlugin {
  static final int NO_SUCH_ENTRY = -6;
  static final int BAD_SIZE = -70;
  static final int OTHER_ENCAP = -73;
  static final int VALUE_EXISTS = -81;
  static final int WRONG_FAMILY = -97;

  static final Duration COLLECTION_AGE = Duration.ofSeconds(10);
  private static final Duration COLLECTION_PERIOD = Duration.ofSeconds(60);
  private static final long SERVER_BYTES = 128;

  /** What a real VPP would not have survived. */
  static final class Crash extends RuntimeException {
    Crash(String message) {
      super(message);
    }
  }

  private final SortedMap<Integer, LbVip> byIndex = new TreeMap<>();
  private final Map<LbKey, Map<LbKey, LbVip>> liveByPrefix = new HashMap<>();
  private final SimulatedStats stats;
  private final LbRoutes routes;
  private final SimulatedFib fib;
  private final SimulatedMemory memory;
  private long collectedAt = System.nanoTime();
  private int flowTable;
  private final Deque<Integer> freeIndexes = new ArrayDeque<>();
  private LbWrite.Conf conf =
      new LbWrite.Conf(new Ip46(0, 0xffffffffL), new Ip46(-1, -1), 1024, 40);

  LbPlugin(SimulatedStats stats, VppSize size) {
    this.stats = stats;
    routes = new LbRoutes(stats);
    fib = new SimulatedFib(routes);
    memory = new SimulatedMemory(size);
    stats.measure(memory);
  }

  SimulatedFib fib() {
    return fib;
  }

  SimulatedMemory memory() {
    return memory;
  }

  /** The buckets of the flow table; 0 before the first packet. */
  int flowTable() {
    return flowTable;
  }

  /** What VPP does by the clock. */
  void tick(boolean collects) {
    if (collects && System.nanoTime() - collectedAt > COLLECTION_PERIOD.toNanos()) {
      collectedAt = System.nanoTime();
      collectGarbage(COLLECTION_AGE);
    }
    stats.measure(memory);
  }

  /** Makes all that has happened so much older. */
  void age(Duration time) {
    collectedAt -= time.toNanos();
    vips()
        .forEach(
            vip -> vip.servers.values().forEach(server -> server.deletedAtNanos -= time.toNanos()));
  }

  /** Handles a packet as far as it can harm VPP. It meets every server that has buckets. */
  void receive(LbKey key) {
    LbVip vip = find(key).orElseThrow(() -> new IllegalArgumentException("there is no VIP " + key));
    memory.free(64L * flowTable);
    flowTable = conf.stickyBuckets();
    memory.allocate(64L * flowTable);
    if (vip.buckets().keySet().stream()
        .anyMatch(server -> fib.vipBehind(server).filter(key::equals).isPresent())) {
      throw new Crash("a packet was wrapped without end");
    }
  }

  SimulatedStats stats() {
    return stats;
  }

  LbRoutes routes() {
    return routes;
  }

  LbWrite.Conf conf() {
    return conf;
  }

  /** Deleted ones too, in the order of their indexes. */
  Collection<LbVip> vips() {
    return byIndex.values();
  }

  Optional<LbVip> find(LbKey key) {
    return Optional.ofNullable(livePorts(key).get(key));
  }

  /** Carries out a write and gives its return value. */
  int apply(LbWrite write) {
    return switch (write) {
      case LbWrite.Conf next -> configure(next);
      case LbWrite.AddVip add -> add(add);
      case LbWrite.DelVip(var key) -> on(key, this::delete);
      case LbWrite.AddAs add -> on(add.key(), vip -> addServer(vip, add));
      case LbWrite.AddEqualAs(var key, var server) ->
          apply(new LbWrite.AddAs(key, server, 1, false));
      case LbWrite.SetWeight set -> on(set.key(), vip -> vip.setWeight(set));
      case LbWrite.DelAs delete -> on(delete.key(), vip -> vip.delete(delete));
    };
  }

  /** Forgets servers without flows that were deleted so long ago, and deleted VIPs left empty. */
  void collectGarbage(Duration age) {
    long now = System.nanoTime();
    for (LbVip vip : List.copyOf(vips())) {
      for (LbServer server : List.copyOf(vip.servers.values())) {
        if (!server.used && server.flows == 0 && now - server.deletedAtNanos >= age.toNanos()) {
          vip.servers.remove(server.address);
          fib.release(server.address);
          memory.free(SERVER_BYTES);
        }
      }
      if (!vip.used && vip.servers.isEmpty()) {
        byIndex.remove(vip.index);
        freeIndexes.push(vip.index);
      }
    }
  }

  private int configure(LbWrite.Conf next) {
    int buckets = next.stickyBuckets() == -1 ? conf.stickyBuckets() : next.stickyBuckets();
    int timeout = next.flowTimeout() == -1 ? conf.flowTimeout() : next.flowTimeout();
    if (Integer.bitCount(buckets) > 1) {
      return BAD_SIZE;
    }
    if (buckets != conf.stickyBuckets()) {
      vips().forEach(vip -> vip.servers.values().forEach(server -> server.flows = 0));
    }
    conf = new LbWrite.Conf(next.ipv4Source(), next.ipv6Source(), buckets, timeout);
    return 0;
  }

  private int add(LbWrite.AddVip add) {
    LbKey key = add.key();
    Map<LbKey, LbVip> siblings = livePorts(key);
    if (siblings.containsKey(key)
        || siblings.containsKey(key.prefix())
        || (key.port() == 0 && !siblings.isEmpty())) {
      return VALUE_EXISTS;
    }
    if (siblings.values().stream().anyMatch(vip -> vip.spec.encap() != add.encap())) {
      return OTHER_ENCAP;
    }
    if (Integer.bitCount(add.buckets()) > 1) {
      return BAD_SIZE;
    }
    if (!add.encap().suits(key)) {
      return WRONG_FAMILY;
    }
    if (add.buckets() <= 0) {
      throw new Crash("out of memory for a table of " + add.buckets() + " buckets");
    }
    // VPP never frees it.
    memory.allocate(4L * add.buckets());
    // Index 0 is VPP's hidden placeholder.
    var vip = new LbVip(freeIndexes.isEmpty() ? byIndex.size() + 1 : freeIndexes.pop(), add);
    byIndex.put(vip.index, vip);
    stats.resetVip(vip.index);
    routes.add(key.prefix());
    liveByPrefix.computeIfAbsent(key.prefix(), _ -> new HashMap<>()).put(key, vip);
    return 0;
  }

  private int addServer(LbVip vip, LbWrite.AddAs add) {
    int before = vip.servers.size();
    int result = vip.add(add);
    if (vip.servers.size() > before) {
      fib.retain(add.server());
      memory.allocate(SERVER_BYTES);
    }
    return result;
  }

  private int delete(LbVip vip) {
    vip.used = false;
    vip.servers.values().forEach(LbServer::delete);
    livePorts(vip.spec.key()).remove(vip.spec.key());
    if (liveByPrefix.remove(vip.spec.key().prefix(), Map.of())) {
      routes.remove(vip.spec.key().prefix());
    }
    return 0;
  }

  private int on(LbKey key, ToIntFunction<LbVip> action) {
    return find(key).map(action::applyAsInt).orElse(NO_SUCH_ENTRY);
  }

  private Map<LbKey, LbVip> livePorts(LbKey key) {
    return liveByPrefix.getOrDefault(key.prefix(), Map.of());
  }
}
