package io.vppmaglev.agent.source;

/** Trouble with VPP that concerns the node, and no frontend in particular. */
public record VppWarning(Kind kind, String message) {
  /** What is wrong. */
  public enum Kind {
    FLOW_TABLE_REFUSED,
    TOO_LARGE_TO_LIST,
    MEMORY_UNKNOWN,
    ROUTES_NOT_PINNED
  }
}
