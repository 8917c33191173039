package io.vppmaglev.lab.vpp.linux;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Zeroed memory in a nameless file, which another process can map if given its descriptor. */
public final class SharedMemory implements AutoCloseable {
  private static final int MFD_CLOEXEC = 1;

  private final Arena arena = Arena.ofShared();
  private final int descriptor;
  private final MemorySegment bytes;

  /** The label shows in /proc. Pages cost nothing until they are written. */
  public SharedMemory(String label, long size) {
    descriptor = Libc.MEMFD_CREATE.call(arena.allocateFrom(label), MFD_CLOEXEC);
    try (var file =
        FileChannel.open(
            Path.of("/proc/self/fd/" + descriptor),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE)) {
      bytes = file.map(FileChannel.MapMode.READ_WRITE, 0, size, arena);
    } catch (IOException e) {
      close();
      throw new UncheckedIOException(e);
    }
  }

  public int descriptor() {
    return descriptor;
  }

  public MemorySegment bytes() {
    return bytes;
  }

  @Override
  public void close() {
    arena.close();
    Libc.CLOSE.call(descriptor);
  }
}
