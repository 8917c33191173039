package io.vppmaglev.agent.sync;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.net.IpAddress;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/** What VPP has refused, and when to try it again: after 100 ms, then ever later, up to 5 s. */
final class Refusals {
  private static final Log LOG = Log.of(Refusals.class);
  private static final long FIRST_DELAY = MILLISECONDS.toNanos(100);
  private static final long LONGEST_DELAY = SECONDS.toNanos(5);

  private final LongSupplier clock;
  private final Map<IpAddress, Set<String>> byAddress = new TreeMap<>();
  private Optional<String> conf = Optional.empty();
  private long delay = FIRST_DELAY;
  private long retryAt;

  Refusals(LongSupplier clock) {
    this.clock = clock;
  }

  /** Replaces the refusals of an address. Each is logged when it first appears. */
  void note(IpAddress address, Collection<String> reasons) {
    Set<String> known = byAddress.getOrDefault(address, Set.of());
    reasons.stream().filter(reason -> !known.contains(reason)).forEach(this::report);
    byAddress.compute(address, (_, _) -> reasons.isEmpty() ? null : new TreeSet<>(reasons));
  }

  void noteConf(Optional<String> reason) {
    if (!reason.equals(conf)) {
      reason.ifPresent(this::report);
    }
    conf = reason;
  }

  Optional<String> conf() {
    return conf;
  }

  Set<IpAddress> addresses() {
    return byAddress.keySet();
  }

  /** One refusal that still stands. */
  Optional<String> any() {
    return conf.or(() -> byAddress.values().stream().flatMap(Set::stream).findFirst());
  }

  /** Whether it is time to try again. Answering yes sets the next time. */
  boolean takeRetry() {
    if (any().isEmpty() || clock.getAsLong() - retryAt < 0) {
      return false;
    }
    delay = Math.min(delay * 2, LONGEST_DELAY);
    retryAt = clock.getAsLong() + delay;
    return true;
  }

  private void report(String reason) {
    LOG.error("vpp-lb-sync-error", "err", reason);
    delay = FIRST_DELAY;
    retryAt = clock.getAsLong() + delay;
  }
}
