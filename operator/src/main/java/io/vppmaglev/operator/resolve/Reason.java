package io.vppmaglev.operator.resolve;

/**
 * Why a condition is as it is. Resources show these in camel case, and docs/kubernetes.md lists
 * them.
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
  BACKEND_NOT_FOUND,
  BACKEND_INVALID,
  BACKEND_NOT_ALLOWED,
  HEALTH_CHECK_NOT_FOUND,
  HEALTH_CHECK_INVALID,
  NO_NODES,
  NODES_RETAINED,
  INVALID_ANNOTATION,
  NOT_ACCEPTED,
  PENDING,
  REFUSED;

  /** The status of a condition that has this reason. */
  public String status() {
    return switch (this) {
      case ACCEPTED, RESOLVED_REFS, PROGRAMMED -> "True";
      case NOT_CHECKED -> "Unknown";
      default -> "False";
    };
  }
}
