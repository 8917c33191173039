package io.vppmaglev.vpp;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** An open file descriptor, to be closed once. */
record Descriptor(int number) implements AutoCloseable {
  private static final int SEEK_END = 2;
  private static final int PROT_READ = 1;
  private static final int MAP_SHARED = 1;

  /** Maps the whole file until the arena is closed. The descriptor need not stay open. */
  MemorySegment mapReadOnly(Arena arena) throws IOException {
    try {
      long size = SystemCall.LSEEK.call(number, 0L, SEEK_END);
      long address =
          SystemCall.MMAP.call(MemorySegment.NULL, size, PROT_READ, MAP_SHARED, number, 0L);
      return MemorySegment.ofAddress(address)
          .reinterpret(size, arena, _ -> SystemCall.MUNMAP.release(address, size))
          .asReadOnly();
    } catch (IOException e) {
      throw new IOException("cannot map VPP's stats segment: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    SystemCall.CLOSE.release(number);
  }
}
