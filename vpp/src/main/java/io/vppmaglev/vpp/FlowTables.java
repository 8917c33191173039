package io.vppmaglev.vpp;

import java.util.List;

/**
 * The workers' flow tables. A worker allocates its table, or one of a new size, with its next
 * packet.
 *
 * @param workers the threads that handle packets; 1 if the main thread does
 * @param sizes the buckets of each table that exists
 */
public record FlowTables(int workers, List<Integer> sizes) {
  /** From here on, VPP's count of a table's bytes overflows. */
  public static final int MOST_BUCKETS = 1 << 25;

  private static final long BUCKET_BYTES = 64;

  public FlowTables {
    sizes = List.copyOf(sizes);
  }

  /** What the workers have yet to allocate for tables of this size. A larger one is freed first. */
  public long bytesToAllocate(int buckets) {
    long served = sizes.stream().filter(size -> size >= buckets).count();
    return Math.max(0, workers - served) * buckets * BUCKET_BYTES;
  }
}
