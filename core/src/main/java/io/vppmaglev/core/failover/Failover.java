package io.vppmaglev.core.failover;

import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.health.BackendState;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;

/** Which pool of a frontend serves, and at what weights, given the state of each backend. */
public final class Failover {
  private final Frontend frontend;
  private final Function<String, BackendState> states;
  private final OptionalInt activePool;

  /**
   * Decides for one frontend. {@code states} must give the same answer for as long as this is used.
   */
  public Failover(Frontend frontend, Function<String, BackendState> states) {
    this.frontend = frontend;
    this.states = states;
    activePool = firstThatCanServe(frontend.pools(), states);
  }

  private static OptionalInt firstThatCanServe(
      List<Pool> pools, Function<String, BackendState> states) {
    for (int index = 0; index < pools.size(); index++) {
      for (var member : pools.get(index).backends().entrySet()) {
        if (member.getValue().isPositive() && states.apply(member.getKey()) == BackendState.UP) {
          return OptionalInt.of(index);
        }
      }
    }
    return OptionalInt.empty();
  }

  /** The index of the first pool that has a backend up at a weight above 0. */
  public OptionalInt activePool() {
    return activePool;
  }

  /** The configured weight if the backend is up and its pool is active, else 0. */
  public Weight effectiveWeight(int pool, String backend) {
    if (activePool.orElse(-1) != pool || states.apply(backend) != BackendState.UP) {
      return Weight.ZERO;
    }
    return frontend.pools().get(pool).backends().getOrDefault(backend, Weight.ZERO);
  }

  public FrontendState state() {
    if (activePool.isPresent()) {
      return FrontendState.UP;
    }
    return frontend.backendNames().map(states).allMatch(BackendState.UNKNOWN::equals)
        ? FrontendState.UNKNOWN
        : FrontendState.DOWN;
  }
}
