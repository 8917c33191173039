package io.vppmaglev.core.config;

import java.util.List;

/** Thrown by a config value's constructor. Paths are relative to the value being built. */
public final class InvalidConfigException extends IllegalArgumentException {
  private final List<Problem> problems;

  InvalidConfigException(List<Problem> problems) {
    super(problems.getFirst().toString());
    this.problems = List.copyOf(problems);
  }

  InvalidConfigException(String key, String message) {
    this(List.of(new Problem(List.of(key), message)));
  }

  /** At least one problem. */
  public List<Problem> problems() {
    return problems;
  }
}
