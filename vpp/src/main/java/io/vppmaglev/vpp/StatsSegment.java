package io.vppmaglev.vpp;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/**
 * The counters of one run of VPP, read from shared memory at no cost to it. For one thread at a
 * time. The memory outlives VPP and then keeps its last values, so open it anew on each reconnect.
 */
public final class StatsSegment implements AutoCloseable {
  private static final long KNOWN_VERSION = 2;
  private static final long VERSION = 0;
  private static final long BASE = 8;
  private static final long EPOCH = 16;
  private static final long IN_PROGRESS = 24;
  private static final long DIRECTORY = 32;
  private static final long HEADER_BYTES = 40;

  private static final int ATTEMPTS = 50;
  private static final Duration PAUSE = Duration.ofMillis(2);

  private final Arena arena;
  private final MemorySegment memory;

  /** Takes over the arena, which holds the memory. */
  StatsSegment(Arena arena, MemorySegment memory) throws IOException {
    this.arena = arena;
    this.memory = memory;
    if (memory.byteSize() < HEADER_BYTES) {
      throw new IOException("VPP's stats segment is too small for its header");
    }
    long version = header(VERSION);
    if (version != KNOWN_VERSION) {
      throw new IOException(
          "VPP's stats segment has version %d; only %d is supported"
              .formatted(version, KNOWN_VERSION));
    }
  }

  /**
   * Maps the segment that VPP offers on its stats socket.
   *
   * @param timeout how long VPP may take to hand it over
   * @throws IOException with a sentence that says what is wrong, fit for a log
   */
  public static StatsSegment open(Path socket, Duration timeout) throws IOException {
    if (!System.getProperty("os.name", "").equals("Linux")
        || !Set.of("amd64", "aarch64").contains(System.getProperty("os.arch", ""))) {
      throw new IOException("VPP's stats segment can be read only on Linux, on x86_64 or aarch64");
    }
    try (Descriptor file = StatsSocket.fetchDescriptor(socket, timeout)) {
      var arena = Arena.ofShared();
      try {
        return new StatsSegment(arena, file.mapReadOnly(arena));
      } catch (IOException | RuntimeException e) {
        arena.close();
        throw e;
      }
    }
  }

  /**
   * Reads the counters at these indexes.
   *
   * @throws IOException if the segment is corrupt, or VPP kept rearranging it for about 100 ms; a
   *     later call may succeed
   */
  public StatsReading read(Set<Integer> vipIndexes, Set<Integer> routeIndexes) throws IOException {
    return consistently(directory -> directory.read(vipIndexes, routeIndexes));
  }

  /**
   * VPP's last measurement of its heaps; empty in its first moments. Fails as {@link #read} does.
   */
  public Optional<MemoryReading> memory() throws IOException {
    return consistently(StatsDirectory::memory);
  }

  private interface Query<T> {
    T in(StatsDirectory directory) throws SharedVectors.Corrupt;
  }

  private <T> T consistently(Query<T> query) throws IOException {
    if (!arena.scope().isAlive()) {
      throw new IOException("VPP's stats segment is closed");
    }
    String obstacle = "VPP did not finish changing it";
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      long epoch = header(EPOCH);
      if (header(IN_PROGRESS) == 0) {
        try {
          T reading =
              query.in(
                  new StatsDirectory(new SharedVectors(memory, header(BASE)), header(DIRECTORY)));
          if (unchangedSince(epoch)) {
            return reading;
          }
        } catch (SharedVectors.Corrupt e) {
          // VPP frees what it has moved, so nonsense is expected while it is at work.
          if (unchangedSince(epoch)) {
            obstacle = String.valueOf(e.getMessage());
          }
        }
      }
      pause();
    }
    throw new IOException(
        "cannot read VPP's stats segment in " + ATTEMPTS + " attempts: " + obstacle);
  }

  /** Unmaps the segment, which is all that is held. May be repeated. */
  @Override
  public void close() {
    if (arena.scope().isAlive()) {
      arena.close();
    }
  }

  // VPP raises the epoch before it clears in_progress, so in this order no change slips through.
  private boolean unchangedSince(long epoch) {
    VarHandle.acquireFence();
    return header(IN_PROGRESS) == 0 && header(EPOCH) == epoch;
  }

  private long header(long offset) {
    return (long) JAVA_LONG.varHandle().getAcquire(memory, offset);
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(PAUSE);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for VPP");
    }
  }
}
