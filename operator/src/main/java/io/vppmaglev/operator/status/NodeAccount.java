package io.vppmaglev.operator.status;

import com.google.common.collect.Iterables;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.BackendProblem;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus.Unprogrammed;
import io.vppmaglev.operator.resolve.Reason;
import io.vppmaglev.operator.resolve.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A NodeConfig's conditions. */
final class NodeAccount {
  private NodeAccount() {}

  static Account of(NodeConfigResource node, NodeConfigStatus status, Freshness freshness) {
    return Account.of(
        Stream.concat(
                Stream.of(selected(node.spec()), fresh(freshness), ready(node, status, freshness)),
                RouteAccount.of(status, freshness).stream())
            .toList());
  }

  private static Verdict selected(NodeConfigSpec spec) {
    String group = "NodeGroup " + Text.quote(spec.nodeGroup());
    if (spec.servesNothing()) {
      return new Verdict(
          Verdict.Type.SELECTED,
          Reason.RELEASED,
          "the node has left " + group + ", and is to serve nothing");
    }
    return spec.retained()
        ? new Verdict(
            Verdict.Type.SELECTED,
            Reason.RETAINED,
            group + " no longer selects the node, which goes on serving until spec.released is set")
        : new Verdict(Verdict.Type.SELECTED, Reason.SELECTED, group + " selects the node");
  }

  private static Verdict fresh(Freshness freshness) {
    return switch (freshness) {
      case FRESH -> new Verdict(Verdict.Type.FRESH, Reason.FRESH, "the agent renews its Lease");
      case EXPIRED ->
          new Verdict(
              Verdict.Type.FRESH,
              Reason.LEASE_EXPIRED,
              "the agent has stopped renewing its Lease; this status is its last report");
      case UNMONITORED ->
          new Verdict(
              Verdict.Type.FRESH,
              Reason.UNMONITORED,
              "the agent has no Lease in the operator's namespace, or one of the two lacks the"
                  + " permission");
    };
  }

  private static Verdict ready(
      NodeConfigResource node, NodeConfigStatus status, Freshness freshness) {
    AgentReport agent = status.agent();
    if (freshness == Freshness.EXPIRED) {
      return ready(Reason.AGENT_UNKNOWN, "the agent has stopped renewing its Lease");
    }
    if (agent != null && !agent.vppConnected()) {
      return ready(
          Reason.VPP_DISCONNECTED,
          "the agent is not connected to VPP: start VPP on the node, or set the chart's"
              + " vpp.enabled");
    }
    if (status.observedGeneration() < node.getMetadata().getGeneration()) {
      return ready(Reason.PENDING, "the agent has not reported on this generation");
    }
    if (agent != null && !agent.phase().equals(AgentReport.PHASE_DONE)) {
      return ready(Reason.PENDING, "the agent is warming up");
    }
    return Optional.ofNullable(status.unprogrammed()).orElse(List.of()).stream()
        .filter(frontend -> !frontend.reason().equals(Unprogrammed.PENDING))
        .findFirst()
        .map(
            frontend ->
                ready(
                    frontend.reason().equals(Unprogrammed.REFUSED)
                        ? Reason.REFUSED
                        : Reason.NO_SOURCE_ADDRESS,
                    Text.printable(frontend.name() + ": " + frontend.message())))
        .or(() -> Optional.ofNullable(agent).flatMap(NodeAccount::trouble))
        .orElse(ready(Reason.READY, "the agent keeps VPP in sync"));
  }

  /** What keeps packets from arriving, or may, although VPP is in sync. */
  private static Optional<Verdict> trouble(AgentReport agent) {
    if (AgentReport.NO_ROUTE.equals(agent.frontends().usual())) {
      return Optional.of(
          ready(Reason.NO_ROUTE, "VPP has no route to the backends of most frontends"));
    }
    Stream<String> problems =
        Optional.ofNullable(agent.backendProblems()).orElse(List.of()).stream()
            .filter(problem -> !problem.reason().equals(BackendProblem.DOWN))
            .map(
                problem ->
                    (problem.reason().equals(BackendProblem.NOT_SENT)
                            ? "probes cannot be sent to "
                            : "VPP cannot send to ")
                        + Iterables.getFirst(problem.backends(), "a backend")
                        + ": "
                        + problem.message());
    return Stream.concat(Optional.ofNullable(agent.warnings()).orElse(List.of()).stream(), problems)
        .findFirst()
        .map(message -> ready(Reason.DEGRADED, Text.printable(message)));
  }

  private static Verdict ready(Reason reason, String message) {
    return new Verdict(Verdict.Type.READY, reason, message);
  }
}
