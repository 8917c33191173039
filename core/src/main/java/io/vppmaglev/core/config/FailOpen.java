package io.vppmaglev.core.config;

/** Which backends serve a frontend when none of them is up. */
public enum FailOpen {
  /** None. */
  OFF,
  /** Those that served last. Without such a history, those of the first pool. */
  LAST_SERVING,
  /**
   * Those whose host answers a probe at all, be it with a refusal. This suits Kubernetes Nodes,
   * whose rules forward whatever kube-proxy's health port does.
   */
  ANSWERING
}
