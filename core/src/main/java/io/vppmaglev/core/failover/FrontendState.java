package io.vppmaglev.core.failover;

/** A frontend's health as a whole. */
public enum FrontendState {
  /** It has no backends, or none has been judged yet. */
  UNKNOWN,
  /** Some backend gets new flows. */
  UP,
  DOWN
}
