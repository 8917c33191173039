package io.vppmaglev.lab.vpp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The simulator's routes: one for each prefix with a live VIP, shared by its ports. */
final class LbRoutes {
  /** A fresh VPP's own routes have the rows before this. */
  private static final int FIRST_INDEX = 8;

  private final Map<LbKey, Integer> indexes = new HashMap<>();
  private final Deque<Integer> freeIndexes = new ArrayDeque<>();
  private final SimulatedStats stats;

  LbRoutes(SimulatedStats stats) {
    this.stats = stats;
  }

  void add(LbKey prefix) {
    if (!indexes.containsKey(prefix)) {
      int index = freeIndexes.isEmpty() ? FIRST_INDEX + indexes.size() : freeIndexes.pop();
      indexes.put(prefix, index);
      stats.resetRoute(index);
    }
  }

  void remove(LbKey prefix) {
    freeIndexes.push(statsIndex(prefix));
    indexes.remove(prefix);
  }

  int statsIndex(LbKey prefix) {
    return requireNonNull(indexes.get(prefix));
  }

  /** The route for the prefix itself or, unless it must be exact, the longest that covers it. */
  Optional<LbKey> lookup(LbKey wanted, boolean exact) {
    return IntStream.rangeClosed(0, exact ? 0 : wanted.familyLength())
        .mapToObj(shorter -> new LbKey(wanted.address(), wanted.length() - shorter, 0, 0))
        .filter(indexes::containsKey)
        .findFirst();
  }
}
