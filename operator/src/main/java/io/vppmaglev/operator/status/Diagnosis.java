package io.vppmaglev.operator.status;

import static java.util.Objects.requireNonNull;

import io.vppmaglev.crds.v1alpha1.BackendProblem;
import io.vppmaglev.operator.resolve.ServiceNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts the first problem that nodes report for a frontend's backends into words. */
record Diagnosis(Coverage.Served served, List<Witness> nodes) {
  private record Found(String node, String backend, String message) {}

  /** A backend that VPP cannot send to. */
  Optional<String> unreachable() {
    return find(BackendProblem.UNREACHABLE)
        .map(
            found ->
                "backend "
                    + found.backend
                    + " is out of reach on "
                    + found.node
                    + ": "
                    + found.message);
  }

  /** A backend whose probes cannot leave a node. */
  Optional<String> notSent() {
    return find(BackendProblem.NOT_SENT)
        .map(found -> probeOf(found) + " cannot be sent from " + found.node + ": " + found.message);
  }

  /** Which probe fails, and how. */
  Optional<String> failure() {
    return find(BackendProblem.DOWN)
        .map(
            found ->
                probeOf(found)
                    + " fails on "
                    + found.node
                    + ": "
                    + found.message
                    + (ServiceNames.KUBE_PROXY_CHECK.equals(checkOf(found))
                            && found.message.contains("refused")
                        ? " (kube-proxy is stopped, listens on loopback, or is not on the"
                            + " operator's --kube-proxy-health-port)"
                        : ""));
  }

  private Optional<Found> find(String reason) {
    return nodes.stream()
        .filter(node -> !node.problems(reason).isEmpty())
        .flatMap(
            node -> {
              Map<String, String> messages = node.problems(reason);
              return served
                  .frontend()
                  .backendNames()
                  .filter(messages::containsKey)
                  .limit(1)
                  .map(
                      backend ->
                          new Found(node.name, backend, requireNonNull(messages.get(backend))));
            })
        .findFirst();
  }

  private String probeOf(Found found) {
    return Optional.ofNullable(checkOf(found))
        .map(served.catalog().healthChecks()::get)
        .map(
            check ->
                "the "
                    + check.type()
                    + " probe of "
                    + found.backend
                    + (check.port() == null ? "" : " at port " + check.port()))
        .orElse("the probe of " + found.backend);
  }

  private @Nullable String checkOf(Found found) {
    return requireNonNull(served.catalog().backends().get(found.backend)).healthCheck();
  }
}
