package io.vppmaglev.lab.vpp;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;

/** Writes a header, a directory and vectors into memory as VPP does in its stats segment. */
final class SegmentLayout {
  static final int SCALAR = 1;
  static final int SIMPLE_COUNTER = 2;
  static final int COMBINED_COUNTER = 3;
  static final int SYMLINK = 6;

  private static final int ENTRY_BYTES = 144;
  private static final int MAX_ENTRIES = 16;

  private final MemorySegment memory;
  private final MemorySegment directory;
  private long used = 4096;

  SegmentLayout(MemorySegment memory) {
    this.memory = memory;
    directory = newVector(MAX_ENTRIES * ENTRY_BYTES);
    memory.copyFrom(
        MemorySegment.ofArray(new long[] {2, memory.address(), 1, 0, directory.address()}));
  }

  /** Room for the elements of a vector, which starts empty. */
  MemorySegment newVector(long bytes) {
    MemorySegment vector = memory.asSlice(used + Long.BYTES, bytes);
    used += Long.BYTES + bytes;
    return vector;
  }

  int length(MemorySegment vector) {
    return memory.get(JAVA_INT, lengthOffset(vector));
  }

  void setLength(MemorySegment vector, int length) {
    memory.set(JAVA_INT, lengthOffset(vector), length);
  }

  /** Returns the place of the entry's value. */
  MemorySegment addEntry(int type, long value, String name) {
    int count = length(directory);
    MemorySegment entry = directory.asSlice((long) count * ENTRY_BYTES, ENTRY_BYTES);
    entry.set(JAVA_INT, 0, type);
    entry.set(JAVA_LONG, 8, value);
    entry.setString(16, name);
    setLength(directory, count + 1);
    return entry.asSlice(8, Long.BYTES);
  }

  /** Makes a change under the lock that tells readers to try again. */
  void rearrange(Runnable change) {
    memory.setAtIndex(JAVA_LONG, 3, 1);
    VarHandle.fullFence();
    change.run();
    VarHandle.fullFence();
    memory.setAtIndex(JAVA_LONG, 2, memory.getAtIndex(JAVA_LONG, 2) + 1);
    VarHandle.fullFence();
    memory.setAtIndex(JAVA_LONG, 3, 0);
  }

  private long lengthOffset(MemorySegment vector) {
    return vector.address() - memory.address() - Long.BYTES;
  }
}
