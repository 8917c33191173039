package io.vppmaglev.core.config;

/** A TCP or UDP port. */
public record Port(int number) {
  public Port {
    if (number < 1 || number > 65535) {
      throw new IllegalArgumentException("port must be 1 to 65535, got " + number);
    }
  }
}
