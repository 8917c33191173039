package io.vppmaglev.core.config;

/** What its operator wants of a backend, whatever its health. */
public enum AdminState {
  ENABLED,
  /** Not probed and given no new flows; its flows stay. */
  PAUSED,
  /** Not probed and given no new flows; its flows are flushed. */
  DISABLED
}
