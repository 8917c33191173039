package io.vppmaglev.core.failover;

import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.health.BackendState;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Which backends may serve a frontend although they are not up. */
final class FailOpenRule {
  private FailOpenRule() {}

  static Predicate<BackendHealth> candidates(
      Frontend frontend, Function<String, BackendHealth> health) {
    return switch (frontend.options().failOpen()) {
      case OFF -> _ -> false;
      case ANSWERING ->
          backend ->
              backend.state() == BackendState.DOWN
                  && backend.probe() == BackendHealth.Contact.ANSWERS;
      case LAST_SERVING -> {
        List<BackendHealth> members =
            frontend.pools().stream()
                .flatMap(pool -> pool.backends().entrySet().stream())
                .filter(member -> member.getValue().isPositive())
                .map(member -> health.apply(member.getKey()))
                .filter(backend -> !backend.reachability().loopsBack())
                .toList();
        yield members.stream().anyMatch(backend -> backend.state() == BackendState.UP)
            ? _ -> false
            : servedLast(members).and(FailOpenRule::hasFailed);
      }
    };
  }

  /**
   * Backends that fail together still go down one by one, and the last of them must not be left
   * with all the traffic. So all count that had not failed yet when any was last seen healthy.
   */
  private static Predicate<BackendHealth> servedLast(List<BackendHealth> members) {
    List<BackendHealth> failed = members.stream().filter(FailOpenRule::hasFailed).toList();
    Optional<Long> lastPass =
        failed.stream()
            .flatMap(backend -> backend.outage().stream())
            .map(Outage::lastPass)
            .max((one, other) -> Long.signum(one - other));
    if (lastPass.isPresent()) {
      return backend ->
          backend
              .outage()
              .filter(outage -> outage.firstFailure() - lastPass.get() >= 0)
              .isPresent();
    }
    if (failed.stream().anyMatch(BackendHealth::inherited)) {
      return BackendHealth::inherited;
    }
    boolean resultsDue =
        members.stream()
            .anyMatch(backend -> backend.state() == BackendState.UNKNOWN && !backend.isUnprobed());
    return _ -> !resultsDue;
  }

  private static boolean hasFailed(BackendHealth backend) {
    return backend.state() == BackendState.DOWN || backend.isUnprobed();
  }
}
