package io.vppmaglev.lab.vpp;

import static java.util.Comparator.comparingInt;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The simulator's table 0, as far as it concerns servers: prefixes, own addresses and host routes.
 */
final class SimulatedFib {
  /** The number of the source that pins a route. */
  static final int URPF_EXEMPT = 19;

  /** A route without a next hop drops; one without an interface is recursive. */
  private record Entry(int index, Optional<Ip46> nextHop, boolean recursive) {}

  private final Map<LbKey, Entry> prefixes = new HashMap<>();
  private final Set<Ip46> own = new TreeSet<>();
  private final Map<Ip46, Integer> references = new HashMap<>();
  private final Set<Ip46> pinned = new HashSet<>();
  private final LbRoutes vips;
  private int entries;

  SimulatedFib(LbRoutes vips) {
    this.vips = vips;
  }

  void addRoute(LbKey prefix, Optional<Ip46> nextHop, boolean recursive) {
    deleteRoute(prefix);
    prefixes.put(prefix, new Entry(++entries, nextHop, recursive));
    nextHop.filter(_ -> recursive).ifPresent(this::retain);
  }

  void deleteRoute(LbKey prefix) {
    Optional.ofNullable(prefixes.remove(prefix))
        .filter(Entry::recursive)
        .flatMap(Entry::nextHop)
        .ifPresent(this::release);
  }

  void addOwn(Ip46 address) {
    own.add(address);
  }

  Set<Ip46> own() {
    return own;
  }

  /** VPP counts a host route's users in eight bits. */
  void retain(Ip46 address) {
    references.merge(address, 1, (count, one) -> (count + one) & 0xff);
  }

  void release(Ip46 address) {
    references.computeIfPresent(address, (_, count) -> count == 1 ? null : (count - 1) & 0xff);
  }

  void pin(Ip46 address) {
    pinned.add(address);
  }

  /** The VIP prefix that packets for the address end up at, if any. */
  Optional<LbKey> vipBehind(Ip46 address) {
    return vips.lookup(host(address), false)
        .or(
            () ->
                cover(address)
                    .map(Map.Entry::getValue)
                    .filter(Entry::recursive)
                    .flatMap(Entry::nextHop)
                    .flatMap(hop -> vips.lookup(host(hop), true)));
  }

  /** The lines of {@code show ip fib} that say where packets go. */
  String show(Ip46 address) {
    Optional<Map.Entry<LbKey, Entry>> cover = cover(address);
    int coverIndex = cover.map(found -> found.getValue().index).orElse(0);
    String entry =
        references.containsKey(address) || pinned.contains(address)
            ? "%s fib:0 index:999999 locks:3\n  %s src-flags:added,contributing,active, cover:%d\n"
                .formatted(
                    host(address).toVipKey().prefix(),
                    references.containsKey(address)
                        ? "recursive-resolution refs:" + references.get(address)
                        : "urpf-exempt refs:1",
                    coverIndex)
            : "%s fib:0 index:%d locks:2\n"
                .formatted(
                    cover
                        .map(found -> found.getKey().toVipKey().prefix())
                        .orElse(address.isIpv4() ? "0.0.0.0/0" : "::/0"),
                    coverIndex);
    String end;
    if (own.contains(address)) {
      end = "dpo-receive: " + address + " on loop0";
    } else if (vipBehind(address).isPresent()) {
      end = "ip4-gre4 " + vipBehind(address).get().toVipKey().prefix();
    } else {
      end =
          cover
              .flatMap(found -> found.getValue().nextHop)
              .map(hop -> "arp-ipv4: via " + hop + " loop0")
              .orElse("dpo-drop ip4");
    }
    return entry
        + " forwarding:   unicast-ip4-chain\n  [@0]: dpo-load-balance: []\n    [0] [@3]: "
        + end
        + "\n";
  }

  private Optional<Map.Entry<LbKey, Entry>> cover(Ip46 address) {
    return prefixes.entrySet().stream()
        .filter(
            each ->
                each.getKey().isIpv4() == address.isIpv4()
                    && address.masked(each.getKey().length()).equals(each.getKey().address()))
        .max(comparingInt(each -> each.getKey().length()));
  }

  private static LbKey host(Ip46 address) {
    return new LbKey(address, 128, 0, 0);
  }
}
