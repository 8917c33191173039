package io.vppmaglev.core.log;

/** How much is logged, most first. */
public enum LogLevel {
  DEBUG,
  INFO,
  WARN,
  ERROR;

  public boolean includes(LogLevel other) {
    return compareTo(other) <= 0;
  }
}
