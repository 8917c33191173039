package io.vppmaglev.operator.status;

import io.vppmaglev.operator.resolve.Grant;
import io.vppmaglev.operator.resolve.Reason;
import io.vppmaglev.operator.resolve.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A Service's conditions: for each, the worst among its frontends. */
final class LoadBalancerAccount {
  private LoadBalancerAccount() {}

  static Account of(
      List<Verdict> planned,
      Grant grant,
      Coverage coverage,
      Function<String, List<Witness>> members) {
    List<Verdict> all =
        grant.frontends().stream()
            .flatMap(
                name -> FrontendAccount.of(name, planned, coverage, members).verdicts().stream())
            .toList();
    Verdict accepted = planned.getFirst();
    var verdicts = new ArrayList<>(planned);
    verdicts.add(
        worst(all, Verdict.Type.READY)
            .map(
                ready ->
                    ready.reason() == Reason.NO_BACKENDS
                        ? new Verdict(
                            ready.type(),
                            ready.reason(),
                            "no Node can be a backend or, with the policy Local, none has an"
                                + " endpoint; a Node is none if it has the label"
                                + " node.kubernetes.io/exclude-from-external-load-balancers, or its"
                                + " VPP has its InternalIP")
                        : ready)
            .orElse(new Verdict(Verdict.Type.READY, accepted.reason(), accepted.message())));
    worst(all, Verdict.Type.WEIGHTS_HONOURED).ifPresent(verdicts::add);
    return Account.of(verdicts);
  }

  private static Optional<Verdict> worst(List<Verdict> all, Verdict.Type type) {
    return Verdict.worst(all.stream().filter(verdict -> verdict.type() == type));
  }
}
