package io.vppmaglev.agent.api;

import io.vppmaglev.agent.health.BackendAction;

/** What to tell someone who uses, on an agent in a cluster, a command that suits a single host. */
final class ClusterAdvice {
  private static final String LOCAL =
      "This holds for this node only, until its agent restarts. To make it lasting and"
          + " cluster-wide";

  private ClusterAdvice() {}

  static String on(String backend, BackendAction action) {
    String state =
        switch (action) {
          case PAUSE -> "Paused";
          case DISABLE -> "Disabled";
          case RESUME, ENABLE -> "Enabled";
        };
    return LOCAL
        + ":\n  "
        + kubectl("patch backend", backend)
        + " --type merge -p '{\"spec\":{\"state\":\""
        + state
        + "\"}}'";
  }

  static String onWeight(String frontend) {
    return LOCAL + ", set the weight in spec.pools:\n  " + kubectl("edit frontend", frontend);
  }

  static String onReload(String origin) {
    return "The config comes from Kubernetes ("
        + origin
        + "), and changes apply by themselves. To see whether they were accepted:\n"
        + "  kubectl get frontends --all-namespaces";
  }

  /** The agent calls a resource {@code name.namespace}, and only the name can hold dots. */
  private static String kubectl(String verb, String resource) {
    int dot = resource.lastIndexOf('.');
    return "kubectl -n "
        + resource.substring(dot + 1)
        + " "
        + verb
        + " "
        + resource.substring(0, Math.max(dot, 0));
  }
}
