package io.vppmaglev.agent.sync;

import com.google.common.collect.Comparators;
import io.vppmaglev.agent.health.FlushCause;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one address should be in a VIP. Backends that share an address are one server.
 *
 * @param flushes each of which flushes once, whether or not there are flows
 */
record DesiredServer(int weight, Standing standing, List<FlushCause> flushes, Eviction eviction) {
  /** Whether the flows that it still has are to go, if it has no weight. */
  enum Eviction {
    NONE,
    /** It is down, but the other backends' next probes may show that all of them are. */
    UNCONFIRMED,
    DUE
  }

  /** Why a server has its weight, from the weakest claim to traffic to the strongest. */
  enum Standing {
    /** Down, paused, disabled, weighted 0, or waited for long enough. */
    OUT,
    /** In a pool behind the active one. */
    STANDBY,
    /** It would serve if it were up, and its first result is still to come. */
    UNDECIDED,
    SERVING
  }

  DesiredServer merge(DesiredServer other) {
    return new DesiredServer(
        Math.max(weight, other.weight),
        Comparators.max(standing, other.standing),
        Stream.concat(flushes.stream(), other.flushes.stream()).toList(),
        Comparators.max(eviction, other.eviction));
  }
}
