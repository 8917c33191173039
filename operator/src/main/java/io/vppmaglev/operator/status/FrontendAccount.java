package io.vppmaglev.operator.status;

import static java.util.stream.Collectors.joining;

import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import io.vppmaglev.operator.resolve.Reason;
import io.vppmaglev.operator.resolve.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;

/** A Frontend's state on its group's nodes. That is the state of the form that they serve. */
final class FrontendAccount {
  private final Poll poll = new Poll();
  private final SortedSet<Integer> activePools = new TreeSet<>();
  private final ServedFrontend frontend;
  private final List<String> failingOpen = new ArrayList<>();
  private final Diagnosis diagnosis;
  private boolean unrouted;

  private FrontendAccount(String name, Coverage.Served served, List<Witness> nodes) {
    frontend = served.frontend();
    diagnosis = new Diagnosis(served, nodes);
    for (Witness node : nodes) {
      String state = node.frontend(name, frontend.sinceRevision());
      OptionalInt pool = AgentReport.activePool(state);
      if (pool.isPresent() && pool.getAsInt() < frontend.pools().size()) {
        activePools.add(pool.getAsInt());
        poll.add(node.name, AgentReport.UP);
        if (AgentReport.isFailingOpen(state)) {
          failingOpen.add(node.name);
        }
      } else if (state.equals(AgentReport.NO_ROUTE)) {
        unrouted = true;
        poll.add(node.name, AgentReport.DOWN);
      } else {
        poll.add(node.name, state.equals(AgentReport.DOWN) ? state : AgentReport.UNKNOWN);
      }
    }
  }

  static Account of(
      String name,
      List<Verdict> planned,
      Coverage coverage,
      Function<String, List<Witness>> members) {
    var verdicts = new ArrayList<>(planned);
    Optional<Verdict> obstacle =
        planned.stream()
            .filter(
                verdict ->
                    verdict.type() != Verdict.Type.RESOLVED_REFS
                        && !verdict.reason().status().equals("True"))
            .findFirst()
            .map(verdict -> ready(verdict.reason(), verdict.message()));
    Optional<Coverage.Served> served = coverage.frontend(name);
    if (served.isEmpty()) {
      verdicts.add(obstacle.orElseThrow());
      verdicts.add(Weights.verdict(Reason.NOT_CHECKED, "the frontend is not served"));
      verdicts.add(Overrides.verdict(List.of()));
      return new Account(verdicts, "Unserved", null, null, null);
    }
    List<Witness> nodes = members.apply(served.get().group());
    var account = new FrontendAccount(name, served.get(), nodes);
    verdicts.add(obstacle.orElseGet(account::serving));
    verdicts.add(Weights.verdict(served.get(), nodes));
    verdicts.add(Overrides.ofFrontend(name, account.frontend, nodes));
    return new Account(
        verdicts,
        account.poll.consensus(),
        account.activePools.isEmpty() ? null : Text.shorten(account.pools(), 1024),
        account.poll.fraction(coverage.plan.rollout().programmedOn().getOrDefault(name, 0)),
        null);
  }

  private Verdict serving() {
    if (frontend.backendNames().findAny().isEmpty()) {
      return ready(Reason.NO_BACKENDS, "no pool has a usable Backend");
    }
    if (activePools.isEmpty()) {
      return notServing();
    }
    String serving =
        "serving from pool "
            + Text.quote(pools())
            + " "
            + poll.onNodes(AgentReport.UP)
            + poll.apartFrom(AgentReport.UP);
    Optional<String> trouble = diagnosis.unreachable().or(diagnosis::notSent);
    if (!failingOpen.isEmpty()) {
      return explained(
          ready(Reason.FAILING_OPEN, serving).and("failing open on " + Poll.some(failingOpen)),
          diagnosis.failure().or(() -> trouble));
    }
    if (poll.count(AgentReport.DOWN) > 0) {
      return explained(ready(Reason.DEGRADED, serving), trouble.or(diagnosis::failure));
    }
    Reason usual = trouble.isPresent() ? Reason.DEGRADED : Reason.READY;
    return explained(ready(activePools.last() > 0 ? Reason.ON_FALLBACK : usual, serving), trouble);
  }

  private Verdict notServing() {
    if (unrouted) {
      return explained(
          ready(Reason.NO_ROUTE, "VPP has no route to a backend that could serve"),
          diagnosis.unreachable());
    }
    if (poll.count(AgentReport.DOWN) > 0) {
      return explained(
          ready(
              Reason.DOWN,
              "no backend is up at a weight above 0" + poll.apartFrom(AgentReport.DOWN)),
          diagnosis.failure().or(diagnosis::unreachable).or(diagnosis::notSent));
    }
    return diagnosis
        .notSent()
        .map(cause -> ready(Reason.PROBE_NOT_SENT, cause))
        .orElse(ready(Reason.NO_VERDICT, "no node has a verdict on its backends"));
  }

  private static Verdict explained(Verdict verdict, Optional<String> cause) {
    return cause.map(verdict::and).orElse(verdict);
  }

  private String pools() {
    return activePools.stream()
        .map(index -> frontend.pools().get(index).name())
        .collect(joining(","));
  }

  private static Verdict ready(Reason reason, String message) {
    return new Verdict(Verdict.Type.READY, reason, message);
  }
}
