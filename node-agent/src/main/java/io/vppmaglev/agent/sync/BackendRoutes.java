package io.vppmaglev.agent.sync;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.collect.Sets;
import io.vppmaglev.core.failover.Reachability;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.Route;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows one VPP's routes to the backends. VPP announces no change of a route, and every lookup
 * stops its workers for a moment. So each address is looked up once, and after that one address a
 * second stands for all that follow the same prefix. A change has the rest of them looked up too.
 */
final class BackendRoutes {
  private static final long SAMPLE_INTERVAL = SECONDS.toNanos(1);
  private static final int PREFIXES_A_SAMPLE = 8;
  private static final int UNREACHABLE_A_SAMPLE = 8;

  /**
   * A new, longer prefix shows only in the addresses under it, so each has a turn of its own too.
   */
  private static final int ADDRESSES_A_REVIEW = 256;

  private record Known(Reachability reachability, int cover) {}

  private final LongSupplier clock;
  private final Mirror mirror;
  private final SequencedMap<IpAddress, Known> known = new LinkedHashMap<>();
  private final SequencedMap<Integer, SequencedSet<IpAddress>> byCover = new LinkedHashMap<>();
  private final SequencedMap<IpAddress, Reachability> unreachable = new LinkedHashMap<>();
  private final Set<IpAddress> underVips = new HashSet<>();
  private final Set<IpAddress> due = new LinkedHashSet<>();
  private long sampledAt;
  private long reviewedAt;

  BackendRoutes(LongSupplier clock, Mirror mirror) {
    this.clock = clock;
    this.mirror = mirror;
    sampledAt = clock.getAsLong();
    reviewedAt = sampledAt;
  }

  /** Follows these addresses from now on. */
  void track(Set<IpAddress> addresses) {
    List.copyOf(Sets.difference(known.keySet(), addresses)).forEach(this::forget);
    due.retainAll(addresses);
    due.addAll(Sets.difference(addresses, known.keySet()));
  }

  /** Has the next poll look up every address. */
  void doubt() {
    due.addAll(known.keySet());
  }

  /** Makes the lookups that are due, and returns whether there were any. */
  boolean poll(Dataplane vpp, Duration reviewInterval) throws IOException {
    schedule(reviewInterval);
    var seen = new HashSet<IpAddress>();
    while (!due.isEmpty()) {
      List<IpAddress> batch = List.copyOf(due);
      Map<InetAddress, Route> routes =
          vpp.routes(
              batch.stream().filter(address -> !isVip(address)).map(IpAddress::inet).toList());
      var changedCovers = new HashSet<Integer>();
      for (IpAddress address : batch) {
        Known now =
            isVip(address)
                ? new Known(Reachability.VIP_ADDRESS, -1)
                : read(routes.get(address.inet()));
        Known before = known.get(address);
        if (!now.equals(before)) {
          Optional.ofNullable(before).ifPresent(last -> changedCovers.add(last.cover));
          remember(address, now);
        }
      }
      seen.addAll(batch);
      if (!changedCovers.isEmpty()) {
        due.addAll(unreachable.keySet());
        changedCovers.forEach(
            cover -> due.addAll(byCover.getOrDefault(cover, Collections.emptySortedSet())));
      }
      due.removeIf(seen::contains);
    }
    return !seen.isEmpty();
  }

  Map<IpAddress, Reachability> unreachable() {
    return unreachable;
  }

  private void schedule(Duration reviewInterval) {
    long now = clock.getAsLong();
    due.addAll(Sets.filter(underVips, address -> !isVip(address)));
    if (now - sampledAt >= SAMPLE_INTERVAL) {
      sampledAt = now;
      for (int cover : nextInTurn(byCover, PREFIXES_A_SAMPLE)) {
        SequencedSet<IpAddress> members = requireNonNull(byCover.get(cover));
        members.addLast(members.getFirst());
        due.add(members.getLast());
      }
      due.addAll(nextInTurn(unreachable, UNREACHABLE_A_SAMPLE));
    }
    if (now - reviewedAt >= reviewInterval.toNanos()) {
      reviewedAt = now;
      due.addAll(nextInTurn(known, ADDRESSES_A_REVIEW));
    }
  }

  /** The first keys, which then go to the back. */
  private static <K, V> List<K> nextInTurn(SequencedMap<K, V> queue, int count) {
    List<K> keys = queue.keySet().stream().limit(count).toList();
    keys.forEach(key -> queue.putLast(key, requireNonNull(queue.get(key))));
    return keys;
  }

  private boolean isVip(IpAddress address) {
    return !mirror.at(address).isEmpty();
  }

  /** An answer that cannot be read takes no traffic away. */
  private static Known read(@Nullable Route route) {
    if (route == null) {
      return new Known(Reachability.ROUTED, -1);
    }
    return new Known(
        switch (route.action()) {
          case FORWARD -> Reachability.ROUTED;
          case DROP -> Reachability.NO_ROUTE;
          case RECEIVE -> Reachability.VPP_ADDRESS;
          case BALANCE -> Reachability.VIP_ADDRESS;
        },
        route.cover());
  }

  private void remember(IpAddress address, Known now) {
    forget(address);
    known.put(address, now);
    if (now.reachability == Reachability.ROUTED) {
      byCover.computeIfAbsent(now.cover, _ -> new LinkedHashSet<>()).add(address);
    } else {
      unreachable.put(address, now.reachability);
    }
    if (isVip(address)) {
      underVips.add(address);
    }
  }

  private void forget(IpAddress address) {
    Known last = known.remove(address);
    unreachable.remove(address);
    underVips.remove(address);
    if (last != null) {
      byCover.computeIfPresent(
          last.cover,
          (_, members) -> members.remove(address) && members.isEmpty() ? null : members);
    }
  }
}
