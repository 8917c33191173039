package io.vppmaglev.core.health;

/** Where a backend stands. Only {@link #UP} gets new flows. */
public enum BackendState {
  /** No probe has finished yet. */
  UNKNOWN,
  UP,
  DOWN,
  PAUSED,
  DISABLED,
  /** No longer in the config; seen only in a backend's last transition. */
  REMOVED
}
