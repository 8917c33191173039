package io.vppmaglev.agent.api;

import io.vppmaglev.agent.health.BackendAction;

/** What to tell someone who uses, on an agent in a cluster, a command that suits a single host. */
final class ClusterAdvice {
  private static final String LOCAL = "This holds for this node only, until its agent restarts.";
  private static final String TO_KEEP = LOCAL + " To make it lasting and cluster-wide";

  private ClusterAdvice() {}

  static String on(String backend, BackendAction action) {
    if (isOfAService(backend)) {
      return LOCAL
          + " This backend is a Node that serves Services. To take it out for good, label it"
          + " node.kubernetes.io/exclude-from-external-load-balancers.";
    }
    String state =
        switch (action) {
          case PAUSE -> "Paused";
          case DISABLE -> "Disabled";
          case RESUME, ENABLE -> "Enabled";
        };
    return TO_KEEP
        + ":\n  "
        + kubectl("patch backend", backend)
        + " --type merge -p '{\"spec\":{\"state\":\""
        + state
        + "\"}}'";
  }

  static String onWeight(String frontend) {
    if (isOfAService(frontend)) {
      return LOCAL + " This frontend is a Service's, whose weights cannot be set in Kubernetes.";
    }
    return TO_KEEP + ", set the weight in spec.pools:\n  " + kubectl("edit frontend", frontend);
  }

  static String onReload(String origin) {
    return "The config comes from Kubernetes ("
        + origin
        + "), and changes apply by themselves. To see whether they were accepted:\n"
        + "  kubectl get frontends --all-namespaces";
  }

  /** The parts of a Service are no resources, and have the underscore that a resource cannot. */
  private static boolean isOfAService(String name) {
    return name.contains("_");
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
