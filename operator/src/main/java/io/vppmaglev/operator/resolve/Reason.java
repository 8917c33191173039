package io.vppmaglev.operator.resolve;

/**
 * Why a condition is as it is. Resources show these in camel case, and docs/reference/status.md
 * lists them.
 */
public enum Reason {
  ACCEPTED,
  RESOLVED_REFS,
  PROGRAMMED,
  NOT_CHECKED,

  INVALID,
  ADDRESS_NOT_ALLOWED,
  CONFLICT,
  MIXED_FAMILIES,
  NO_SOURCE_ADDRESS,
  TOO_LARGE,
  NO_BACKENDS,
  NODE_GROUP_NOT_FOUND,
  UNSUPPORTED,
  ADDRESS_POOL_NOT_FOUND,
  ADDRESS_POOL_EXHAUSTED,

  BACKEND_NOT_FOUND,
  BACKEND_INVALID,
  BACKEND_NOT_ALLOWED,
  BACKEND_AT_VIP,
  HEALTH_CHECK_NOT_FOUND,
  HEALTH_CHECK_INVALID,
  NO_NODES,
  NODES_RETAINED,
  INVALID_ANNOTATION,

  NOT_ACCEPTED,
  PENDING,
  REFUSED,
  AGENT_UNKNOWN,

  READY,
  ON_FALLBACK,
  DEGRADED,
  FAILING_OPEN,
  DOWN,
  NO_ROUTE,
  PROBE_NOT_SENT,
  OUT_OF_SERVICE,
  UNUSED,
  NO_VERDICT,
  VPP_DISCONNECTED,

  WEIGHTS_HONOURED,
  TABLE_TOO_SMALL,
  VPP_HAS_NO_WEIGHTS,

  OVERRIDDEN,
  NOT_OVERRIDDEN,

  ANNOUNCED,
  DRAINED,
  NO_ROUTES,
  ROUTES_FAILED,

  SELECTED,
  RETAINED,
  RELEASED,

  FRESH,
  LEASE_EXPIRED,
  UNMONITORED;

  /** The status of a condition that has this reason. */
  public String status() {
    return switch (this) {
      case ACCEPTED,
          RESOLVED_REFS,
          PROGRAMMED,
          READY,
          ON_FALLBACK,
          DEGRADED,
          FAILING_OPEN,
          WEIGHTS_HONOURED,
          OVERRIDDEN,
          ANNOUNCED,
          SELECTED,
          FRESH ->
          "True";
      case NOT_CHECKED, AGENT_UNKNOWN, NO_VERDICT, PROBE_NOT_SENT, ROUTES_FAILED, UNMONITORED ->
          "Unknown";
      default -> "False";
    };
  }
}
