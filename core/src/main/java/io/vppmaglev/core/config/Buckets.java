package io.vppmaglev.core.config;

/** The size of a VIP's Maglev table. */
public record Buckets(int count) {
  public static final Buckets FILE_DEFAULT = new Buckets(1024);
  public static final Buckets CLUSTER_DEFAULT = new Buckets(16384);
  public static final Buckets MAX = new Buckets(65536);

  public static boolean allows(int count) {
    return count >= 64 && count <= 65536 && Integer.bitCount(count) == 1;
  }

  public Buckets {
    if (!allows(count)) {
      throw new IllegalArgumentException(
          "buckets must be a power of two from 64 to 65536, got " + count);
    }
  }
}
