package io.vppmaglev.agent.sync;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import com.google.common.collect.Comparators;
import io.vppmaglev.agent.state.SavedLines;
import io.vppmaglev.core.failover.FlushRule;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.VipKey;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Since when each server that still has flows has had no new ones, where its frontend puts a limit
 * on that. VPP shows which servers those are. The file {@code draining} in the state directory
 * keeps the times, a line each; without it a restart only starts them anew.
 */
final class DrainTimers implements AutoCloseable {
  private static final int MOST_SAVED = 200_000;

  /** {@code noticed} is set once its address has been synced for the deadline. */
  private record Timer(long since, Instant sinceWall, long deadline, boolean noticed) {}

  private final SyncContext context;
  private final SavedLines file;
  private final Map<IpAddress, Map<String, Timer>> timers = new TreeMap<>();
  private final Map<String, Instant> inherited = new TreeMap<>();
  private boolean unsaved;

  DrainTimers(SyncContext context) {
    this.context = context;
    file = new SavedLines(context.state(), "draining");
    file.load(MOST_SAVED, DrainTimers::parse)
        .forEach(line -> inherited.put(line.getKey(), line.getValue()));
  }

  /** Whether a server is to lose its flows now. They stay while no other server could take them. */
  boolean isOver(HeldVip held, DesiredVip desired, IpAddress server, Duration flowTimeout) {
    if (!desired.forwards()
        || !held.server(server).mayHaveFlows()
        || desired.serving().contains(server)) {
      return false;
    }
    return limit(desired, server, flowTimeout)
        .filter(
            limit -> {
              Timer timer = timers.getOrDefault(addressOf(held), Map.of()).get(key(held, server));
              return limit.isZero() || (timer != null && now() - timer.since >= limit.toNanos());
            })
        .isPresent();
  }

  /** Starts and stops the timers of an address that has been synced. */
  void update(
      IpAddress address,
      List<DesiredVip> desired,
      Map<VipKey, HeldVip> held,
      Duration flowTimeout) {
    Map<String, Timer> last = timers.getOrDefault(address, Map.of());
    var next = new TreeMap<String, Timer>();
    for (DesiredVip vip : desired) {
      HeldVip present = held.get(vip.key());
      if (present == null || FlushRule.drainTimeout(vip.frontend(), true, flowTimeout).isEmpty()) {
        continue;
      }
      present
          .servers()
          .forEach(
              (server, state) -> {
                if (state.weight() == 0 && state.mayHaveFlows()) {
                  limit(vip, server, flowTimeout)
                      .ifPresent(
                          limit ->
                              next.put(
                                  key(present, server), timer(key(present, server), last, limit)));
                } else if (!inherited.isEmpty()) {
                  unsaved |= inherited.remove(key(present, server)) != null;
                }
              });
    }
    unsaved |= !next.keySet().equals(last.keySet());
    timers.compute(address, (_, _) -> next.isEmpty() ? null : next);
  }

  private Timer timer(String key, Map<String, Timer> running, Duration limit) {
    Timer last = running.get(key);
    if (last != null) {
      long deadline = last.since + limit.toNanos();
      return new Timer(
          last.since, last.sinceWall, deadline, last.noticed && deadline == last.deadline);
    }
    Instant now = context.wallClock().instant();
    Instant sinceWall = requireNonNullElse(inherited.remove(key), now);
    Duration age =
        Comparators.min(limit, Comparators.max(Duration.ZERO, Duration.between(sinceWall, now)));
    long since = now() - age.toNanos();
    return new Timer(since, sinceWall, since + limit.toNanos(), false);
  }

  /** The addresses with a deadline that has passed since the last call. */
  Set<IpAddress> takeDue() {
    long now = now();
    var due = new HashSet<IpAddress>();
    timers.forEach(
        (address, own) ->
            own.replaceAll(
                (_, timer) -> {
                  if (timer.noticed || now - timer.deadline < 0) {
                    return timer;
                  }
                  due.add(address);
                  return new Timer(timer.since, timer.sinceWall, timer.deadline, true);
                }));
    return due;
  }

  /** Drops what concerns none of these addresses. Call it once all of them have been synced. */
  void retain(Set<IpAddress> addresses) {
    unsaved |= timers.keySet().retainAll(addresses) || !inherited.isEmpty();
    inherited.clear();
  }

  void save() {
    if (unsaved) {
      unsaved = false;
      var all = new TreeMap<>(inherited);
      timers.values().forEach(own -> own.forEach((key, timer) -> all.put(key, timer.sinceWall)));
      file.save(
          all.entrySet().stream()
              .limit(MOST_SAVED)
              .map(each -> each.getValue().toEpochMilli() + " " + each.getKey())
              .toList());
    }
  }

  private static Optional<Duration> limit(DesiredVip vip, IpAddress server, Duration flowTimeout) {
    return FlushRule.drainTimeout(vip.frontend(), !vip.servers().containsKey(server), flowTimeout);
  }

  private static Map.Entry<String, Instant> parse(String line) {
    List<String> words = Splitter.on(' ').limit(2).splitToList(line);
    return Map.entry(words.getLast(), Instant.ofEpochMilli(Long.parseLong(words.getFirst())));
  }

  private static String key(HeldVip vip, IpAddress server) {
    return vip.key() + " " + server;
  }

  private static IpAddress addressOf(HeldVip vip) {
    return new IpAddress(vip.key().address());
  }

  private long now() {
    return context.clock().getAsLong();
  }

  @Override
  public void close() {
    file.close();
  }
}
