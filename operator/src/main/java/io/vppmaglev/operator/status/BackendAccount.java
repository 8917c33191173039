package io.vppmaglev.operator.status;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.BackendProblem;
import io.vppmaglev.operator.resolve.Reason;
import io.vppmaglev.operator.resolve.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A Backend's state on the nodes that use it. */
final class BackendAccount {
  private static final String UNUSED = "Unused";

  /** All that the account of a backend depends on if no report names it. Thousands share one. */
  private record Lot(List<Verdict> planned, List<Map.Entry<String, Long>> since) {}

  private final Map<Lot, Account> shared = new HashMap<>();
  private final Function<String, List<Witness>> members;
  private final Set<String> named;

  /** The set has the backends that any node's report names. */
  BackendAccount(Function<String, List<Witness>> members, Set<String> named) {
    this.members = members;
    this.named = named;
  }

  Account of(String name, List<Verdict> planned, List<Coverage.Use> uses) {
    return named.contains(name)
        ? polled(name, planned, uses)
        : shared.computeIfAbsent(
            new Lot(
                planned,
                uses.stream().map(use -> Map.entry(use.group(), use.sinceRevision())).toList()),
            _ -> polled(name, planned, uses));
  }

  private Account polled(String name, List<Verdict> planned, List<Coverage.Use> uses) {
    var poll = new Poll();
    var overriders = new ArrayList<String>();
    ListMultimap<String, String> problems = ArrayListMultimap.create();
    for (Coverage.Use use : uses) {
      for (Witness node : members.apply(use.group())) {
        poll.add(node.name, node.backend(name, use.sinceRevision()));
        for (String reason :
            List.of(BackendProblem.UNREACHABLE, BackendProblem.NOT_SENT, BackendProblem.DOWN)) {
          Optional.ofNullable(node.problems(reason).get(name))
              .ifPresent(message -> problems.put(reason, "on " + node.name + ", " + message));
        }
        if (node.overriddenBackends.contains(name)) {
          overriders.add(node.name);
        }
      }
    }
    String state = uses.isEmpty() ? UNUSED : state(poll);
    var verdicts = new ArrayList<>(planned);
    verdicts.add(qualified(ready(state, poll), poll, problems));
    verdicts.add(
        Overrides.verdict(
            overriders.isEmpty()
                ? List.of()
                : List.of("its state is set locally on " + Poll.some(overriders))));
    return new Account(
        verdicts,
        state,
        null,
        null,
        uses.isEmpty() ? null : poll.fraction(poll.count(AgentReport.UP)));
  }

  /** People stop a server on seeing Paused, so that takes the word of every node. */
  private static String state(Poll poll) {
    String consensus = poll.consensus();
    boolean byHand =
        !List.of(AgentReport.UP, AgentReport.DOWN, AgentReport.UNKNOWN).contains(consensus);
    return byHand && poll.count(AgentReport.UNKNOWN) > 0 ? Poll.MIXED : consensus;
  }

  /** A backend that is up serves only where VPP can reach it, and a verdict can be old. */
  private static Verdict qualified(
      Verdict ready, Poll poll, ListMultimap<String, String> problems) {
    List<String> unreachable = problems.get(BackendProblem.UNREACHABLE);
    List<String> notSent = problems.get(BackendProblem.NOT_SENT);
    int up = poll.count(AgentReport.UP);
    if (!unreachable.isEmpty() && up > 0) {
      return new Verdict(
              Verdict.Type.READY,
              unreachable.size() == poll.size() ? Reason.NO_ROUTE : Reason.DEGRADED,
              ready.message())
          .and(unreachable.getFirst());
    }
    if (!notSent.isEmpty() && ready.type() == Verdict.Type.READY) {
      return new Verdict(
              Verdict.Type.READY, up > 0 ? Reason.DEGRADED : Reason.PROBE_NOT_SENT, ready.message())
          .and("probes cannot be sent " + notSent.getFirst());
    }
    return problems.get(BackendProblem.DOWN).stream().findFirst().map(ready::and).orElse(ready);
  }

  private static Verdict ready(String state, Poll poll) {
    if (state.equals(UNUSED)) {
      return new Verdict(
          Verdict.Type.IN_SERVICE,
          Reason.UNUSED,
          "no Frontend is served with it, so it is not probed");
    }
    Reason reason;
    if (poll.count(AgentReport.UP) > 0) {
      reason = poll.count(AgentReport.DOWN) > 0 ? Reason.DEGRADED : Reason.READY;
    } else if (poll.count(AgentReport.DOWN) > 0) {
      reason = Reason.DOWN;
    } else {
      reason = state.equals(AgentReport.UNKNOWN) ? Reason.NO_VERDICT : Reason.OUT_OF_SERVICE;
    }
    return new Verdict(
        reason == Reason.OUT_OF_SERVICE ? Verdict.Type.IN_SERVICE : Verdict.Type.READY,
        reason,
        "up " + poll.onNodes(AgentReport.UP) + poll.apartFrom(AgentReport.UP));
  }
}
