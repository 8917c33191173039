package io.vppmaglev.lab.vpp;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.List;

/** One counter in the simulator's stats segment: rows of one or two numbers, on two threads. */
final class CounterVector {
  private static final int MAX_ROWS = 1 << 17;

  private final SegmentLayout layout;
  private final int columns;
  private final List<MemorySegment> threads;

  CounterVector(SegmentLayout layout, int type, String name) {
    this.layout = layout;
    columns = type == SegmentLayout.COMBINED_COUNTER ? 2 : 1;
    long bytes = (long) MAX_ROWS * columns * Long.BYTES;
    threads = List.of(layout.newVector(bytes), layout.newVector(bytes));
    MemorySegment pointers = layout.newVector(2 * Long.BYTES);
    pointers.setAtIndex(ADDRESS, 0, threads.getFirst());
    pointers.setAtIndex(ADDRESS, 1, threads.getLast());
    layout.setLength(pointers, 2);
    layout.rearrange(() -> layout.addEntry(type, pointers.address(), name));
  }

  /** Makes sure that the row exists, and sets it to 0. */
  void reset(int row) {
    if (row >= MAX_ROWS) {
      throw new LbPlugin.Crash("the stats segment is full");
    }
    if (row >= layout.length(threads.getFirst())) {
      layout.rearrange(() -> threads.forEach(rows -> layout.setLength(rows, row + 1)));
    }
    threads.forEach(rows -> rows.asSlice(cell(row, 0), (long) columns * Long.BYTES).fill((byte) 0));
  }

  void add(int row, int column, long amount) {
    long cell = cell(row, column);
    JAVA_LONG.varHandle().getAndAdd(threads.getFirst(), cell, amount / 2);
    JAVA_LONG.varHandle().getAndAdd(threads.getLast(), cell, amount - amount / 2);
  }

  long total(int row) {
    return threads.stream().mapToLong(rows -> rows.get(JAVA_LONG, cell(row, 0))).sum();
  }

  private long cell(long row, int column) {
    return (row * columns + column) * Long.BYTES;
  }
}
