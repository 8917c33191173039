package io.vppmaglev.core.failover;

import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.health.BackendState;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Which pool of a frontend serves, and at what weights, given the health of each backend.
 *
 * <p>The first pool serves that has a backend up, at a weight above 0 and with a route in VPP.
 * Without one, the frontend fails open if its options say so. If that finds no route either, the
 * weights are those that it would have with routes, so that traffic flows the moment they return.
 */
public final class Failover {
  private final Frontend frontend;
  private final Function<String, BackendHealth> health;
  private final Choice choice;

  /** On what grounds backends have their weights. */
  public enum Mode {
    HEALTHY,
    FAILING_OPEN,
    /** Backends have weights, but VPP has a route to none of them. */
    NO_ROUTE,
    NONE
  }

  private record Choice(Mode mode, int pool, Predicate<BackendHealth> serves) {}

  /**
   * Decides for one frontend. {@code states} must give the same answer for as long as this is used.
   */
  public Failover(Frontend frontend, Function<String, BackendState> states) {
    this(states.andThen(BackendHealth::of), frontend);
  }

  private Failover(Function<String, BackendHealth> health, Frontend frontend) {
    this.frontend = frontend;
    this.health = health;
    choice = choose();
  }

  /**
   * Decides for one frontend. {@code health} must give the same answer for as long as this is used.
   */
  public static Failover of(Frontend frontend, Function<String, BackendHealth> health) {
    return new Failover(health, frontend);
  }

  private Choice choose() {
    Predicate<BackendHealth> up = backend -> backend.state() == BackendState.UP;
    return firstPool(Mode.HEALTHY, up, Reachability.ROUTED)
        .or(
            () -> {
              Predicate<BackendHealth> open = FailOpenRule.candidates(frontend, health);
              return firstPool(Mode.FAILING_OPEN, open, Reachability.ROUTED)
                  .or(() -> firstPool(Mode.NO_ROUTE, up, Reachability.NO_ROUTE))
                  .or(() -> firstPool(Mode.NO_ROUTE, open, Reachability.NO_ROUTE));
            })
        .orElse(new Choice(Mode.NONE, -1, _ -> false));
  }

  private Optional<Choice> firstPool(
      Mode mode, Predicate<BackendHealth> fit, Reachability reachability) {
    Predicate<BackendHealth> serves =
        backend -> backend.reachability() == reachability && fit.test(backend);
    for (int index = 0; index < frontend.pools().size(); index++) {
      for (var member : frontend.pools().get(index).backends().entrySet()) {
        if (member.getValue().isPositive() && serves.test(health.apply(member.getKey()))) {
          return Optional.of(new Choice(mode, index, serves));
        }
      }
    }
    return Optional.empty();
  }

  public Mode mode() {
    return choice.mode;
  }

  /** The index of the pool whose backends get new flows. */
  public OptionalInt activePool() {
    return choice.mode == Mode.HEALTHY || choice.mode == Mode.FAILING_OPEN
        ? OptionalInt.of(choice.pool)
        : OptionalInt.empty();
  }

  /** The index of the pool whose backends have weights: the active one, or one without a route. */
  public OptionalInt weightedPool() {
    return choice.mode == Mode.NONE ? OptionalInt.empty() : OptionalInt.of(choice.pool);
  }

  /** The configured weight if the backend is among those that serve, else 0. */
  public Weight effectiveWeight(int pool, String backend) {
    if (choice.pool != pool || !choice.serves.test(health.apply(backend))) {
      return Weight.ZERO;
    }
    return frontend.pools().get(pool).backends().getOrDefault(backend, Weight.ZERO);
  }

  public FrontendState state() {
    if (activePool().isPresent()) {
      return FrontendState.UP;
    }
    return frontend
            .backendNames()
            .map(health)
            .allMatch(backend -> backend.state() == BackendState.UNKNOWN)
        ? FrontendState.UNKNOWN
        : FrontendState.DOWN;
  }
}
