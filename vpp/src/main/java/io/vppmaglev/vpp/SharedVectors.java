package io.vppmaglev.vpp;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.MemorySegment;

/** Follows VPP's pointers to vectors in its stats segment, trusting none of them. */
final class SharedVectors {
  /** A vector's header lies before its first element, and begins with its length. */
  private static final long HEADER_BYTES = 8;

  /** The segment holds something that cannot be right. */
  static final class Corrupt extends Exception {
    Corrupt(String message) {
      super(message);
    }
  }

  private final MemorySegment memory;
  private final long base;

  /** The base is where VPP has the memory in its own address space. */
  SharedVectors(MemorySegment memory, long base) {
    this.memory = memory;
    this.base = base;
  }

  /** The elements of a vector. To VPP, a null pointer is an empty one. */
  MemorySegment at(long pointer, long elementBytes) throws Corrupt {
    if (pointer == 0) {
      return memory.asSlice(0, 0);
    }
    long offset = pointer - base;
    if (offset < HEADER_BYTES || offset > memory.byteSize() || offset % Long.BYTES != 0) {
      throw new Corrupt("a pointer leads to no vector in it");
    }
    long bytes = Integer.toUnsignedLong(memory.get(JAVA_INT, offset - HEADER_BYTES)) * elementBytes;
    if (bytes > memory.byteSize() - offset) {
      throw new Corrupt("a vector runs past its end");
    }
    return memory.asSlice(offset, bytes);
  }
}
