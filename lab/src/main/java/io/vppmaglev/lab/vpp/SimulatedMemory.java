package io.vppmaglev.lab.vpp;

import io.vppmaglev.vpp.HeapUsage;
import java.util.Locale;

/** The simulator's heaps. As in VPP, an allocation that does not fit ends the process. */
final class SimulatedMemory {
  private static final long MIB = 1 << 20;
  private static final long STATS_SEGMENT = 32 * MIB;
  private static final long API_RINGS = 3 * MIB / 2;

  private final VppSize size;
  private long used = 32 * MIB;

  SimulatedMemory(VppSize size) {
    this.size = size;
  }

  void allocate(long bytes) {
    used += bytes;
    if (used > size.mainHeap() * MIB) {
      throw new LbPlugin.Crash("the main heap is full");
    }
  }

  void free(long bytes) {
    used -= bytes;
  }

  /** A CLI reply is built whole in the API segment. */
  void reply(long bytes) {
    if (bytes > apiSegment().free()) {
      throw new LbPlugin.Crash("the API segment is full");
    }
  }

  HeapUsage mainHeap() {
    return usage(size.mainHeap() * MIB, used);
  }

  HeapUsage apiSegment() {
    return usage(size.apiSegment() * MIB, API_RINGS);
  }

  HeapUsage statsSegment() {
    return usage(STATS_SEGMENT, MIB);
  }

  /** As {@code show memory} has it. */
  static String text(HeapUsage heap) {
    return String.format(
        Locale.ROOT,
        "  total: %.2fM, used: %.2fM, free: %.2fM, trimmable: %.2fM\n",
        (double) heap.size() / MIB,
        (double) (heap.size() - heap.free()) / MIB,
        (double) heap.free() / MIB,
        (double) heap.contiguous() / MIB);
  }

  private static HeapUsage usage(long total, long taken) {
    return new HeapUsage(total, total - taken, total - taken);
  }
}
