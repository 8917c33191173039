package io.vppmaglev.agent.source.cluster;

import static java.util.Comparator.comparingInt;

import com.google.common.collect.Iterables;
import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.probe.ProbeProgress;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.BackendProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** Groups a node's troubled backends by cause, within what a report may take. */
final class BackendProblems {
  private static final int LONGEST_MESSAGE = 300;
  private static final List<String> GRAVEST_FIRST =
      List.of(BackendProblem.UNREACHABLE, BackendProblem.NOT_SENT, BackendProblem.DOWN);

  private record Cause(String reason, String message) {}

  private BackendProblems() {}

  static List<BackendProblem> of(Snapshot snapshot) {
    var backends =
        new TreeMap<Cause, List<String>>(
            comparingInt((Cause cause) -> GRAVEST_FIRST.indexOf(cause.reason))
                .thenComparing(Cause::message));
    for (BackendStatus backend : snapshot.backends()) {
      cause(backend, snapshot)
          .ifPresent(
              cause -> backends.computeIfAbsent(cause, _ -> new ArrayList<>()).add(backend.name()));
    }
    var problems = new ArrayList<BackendProblem>();
    int room = BackendProblem.NAME_BYTES;
    int left = Math.min(backends.size(), BackendProblem.MOST_LISTED);
    for (var group : Iterables.limit(backends.entrySet(), left)) {
      List<String> names = within(group.getValue(), room / left--);
      room -= names.stream().mapToInt(BackendProblems::bytes).sum();
      problems.add(
          new BackendProblem(
              group.getKey().reason, Text.shorten(group.getKey().message, LONGEST_MESSAGE), names));
    }
    return problems;
  }

  private static Optional<Cause> cause(BackendStatus backend, Snapshot snapshot) {
    return snapshot
        .reachability(backend.backend().address())
        .problem()
        .map(problem -> new Cause(BackendProblem.UNREACHABLE, problem))
        .or(() -> backend.notSent().map(cause -> new Cause(BackendProblem.NOT_SENT, cause)))
        .or(
            () ->
                backend
                    .progress()
                    .flatMap(ProbeProgress::result)
                    .filter(
                        result -> backend.state() == BackendState.DOWN && !result.code().passed())
                    .map(
                        result ->
                            new Cause(BackendProblem.DOWN, result.code() + " " + result.detail())));
  }

  private static List<String> within(List<String> names, int room) {
    int count = 0;
    for (int used = 0; count < names.size() && used + bytes(names.get(count)) <= room; count++) {
      used += bytes(names.get(count));
    }
    return List.copyOf(names.subList(0, count));
  }

  private static int bytes(String name) {
    return name.length() + "'',".length();
  }
}
