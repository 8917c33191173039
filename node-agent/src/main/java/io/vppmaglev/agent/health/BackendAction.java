package io.vppmaglev.agent.health;

/** What an operator can do to a backend at run time. */
public enum BackendAction {
  PAUSE,
  RESUME,
  DISABLE,
  ENABLE
}
