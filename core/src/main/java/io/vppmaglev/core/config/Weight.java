package io.vppmaglev.core.config;

/** A backend's share of its pool, from 0 (no new flows) to 100. */
public record Weight(int value) implements Comparable<Weight> {
  public static final Weight ZERO = new Weight(0);
  public static final Weight FULL = new Weight(100);

  public Weight {
    if (value < 0 || value > 100) {
      throw new IllegalArgumentException("weight must be 0 to 100, got " + value);
    }
  }

  public boolean isPositive() {
    return value > 0;
  }

  @Override
  public int compareTo(Weight other) {
    return Integer.compare(value, other.value);
  }
}
