package io.vppmaglev.frontend.state;

import java.util.Objects;

/** The health cascade: the worst that is true of a frontend on one node. */
public enum Health {
  DOWN,
  MISMATCH,
  FAILING_OPEN,
  FALLBACK,
  DEGRADED,
  UNKNOWN,
  OK;

  static Health of(Frontend frontend) {
    if (!frontend.state().equals("up")) {
      return frontend.state().equals("down") ? DOWN : UNKNOWN;
    }
    if (!frontend.syncProblem().isEmpty() || frontend.members().anyMatch(Health::isStarved)) {
      return MISMATCH;
    }
    if (frontend.failingOpen()) {
      return FAILING_OPEN;
    }
    if (!frontend.activePool().equals(frontend.pools().getFirst().name())) {
      return FALLBACK;
    }
    return frontend
            .members()
            .allMatch(member -> member.state().equals("up") && member.problem().isEmpty())
        ? OK
        : DEGRADED;
  }

  private static boolean isStarved(Frontend.Member member) {
    return member.effectiveWeight() > 0 && Objects.equals(member.buckets(), 0);
  }
}
