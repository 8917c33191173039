package io.vppmaglev.core.config;

/** How many passes in a row bring a backend up, and how many failures in a row take it down. */
public record Thresholds(int rise, int fall) {
  public static final Thresholds DEFAULT = new Thresholds(2, 3);
  private static final int LIMIT = 1_000_000;

  public Thresholds {
    Require.between("rise", rise, 1, LIMIT);
    Require.between("fall", fall, 1, LIMIT);
  }
}
