package io.vppmaglev.operator.status;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Streams;
import com.google.common.collect.Table;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.BackendProblem;
import io.vppmaglev.crds.v1alpha1.Census;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** One node, and as much of its agent's report as can be believed. */
final class Witness {
  final String name;
  private final Optional<NodeConfigStatus> status;
  private final Function<String, Optional<String>> frontends;
  private final Function<String, Optional<String>> backends;
  final Set<String> overriddenFrontends;
  final Set<String> overriddenBackends;
  private final Table<String, String, String> problems = HashBasedTable.create();

  /** The status is empty if the agent has not reported on this group, or has gone silent. */
  Witness(String name, Optional<NodeConfigStatus> status) {
    this.name = name;
    this.status = status;
    var nothing = new Census(null, null);
    frontends = agent().map(AgentReport::frontends).orElse(nothing).lookup();
    backends = agent().map(AgentReport::backends).orElse(nothing).lookup();
    overriddenFrontends =
        Set.copyOf(agent().map(AgentReport::overriddenFrontends).orElse(List.of()));
    overriddenBackends = Set.copyOf(agent().map(AgentReport::overriddenBackends).orElse(List.of()));
    for (BackendProblem problem : agent().map(AgentReport::backendProblems).orElse(List.of())) {
      problem
          .backends()
          .forEach(
              backend ->
                  problems.put(problem.reason(), backend, Text.printable(problem.message())));
    }
  }

  /** The backends that the report has something of their own to say about. */
  Stream<String> namedBackends() {
    return Streams.concat(
        overriddenBackends.stream(),
        problems.columnKeySet().stream(),
        agent().map(report -> report.backends().exceptions()).orElse(Map.of()).values().stream()
            .flatMap(List::stream));
  }

  /** By backend, the message of each problem that has this reason. */
  Map<String, String> problems(String reason) {
    return problems.row(reason);
  }

  Optional<AgentReport> agent() {
    return status.map(NodeConfigStatus::agent);
  }

  String frontend(String frontend, long sinceRevision) {
    return hasReached(sinceRevision)
        ? frontends.apply(frontend).orElse(AgentReport.UNKNOWN)
        : AgentReport.UNKNOWN;
  }

  String backend(String backend, long sinceRevision) {
    return hasReached(sinceRevision)
        ? backends.apply(backend).orElse(AgentReport.UNKNOWN)
        : AgentReport.UNKNOWN;
  }

  private boolean hasReached(long revision) {
    return status.isPresent() && status.get().revision() >= revision;
  }
}
