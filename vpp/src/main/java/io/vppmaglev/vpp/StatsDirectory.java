package io.vppmaglev.vpp;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.vppmaglev.vpp.SharedVectors.Corrupt;
import java.lang.foreign.MemorySegment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The named entries of the stats segment. It holds for one epoch only. */
final class StatsDirectory {
  private static final long ENTRY_BYTES = 144;
  private static final long VALUE = 8;
  private static final long NAME = 16;
  private static final int SCALAR = 1;
  private static final int SIMPLE = 2;
  private static final int COMBINED = 3;
  private static final int HEAP_TOTAL = 0;
  private static final int HEAP_FREE = 2;
  private static final int HEAP_RELEASABLE = 6;

  /** Bounds the work that a corrupt length can cause. */
  private static final int MAX_THREADS = 1024;

  private final SharedVectors vectors;
  private final MemorySegment entries;

  StatsDirectory(SharedVectors vectors, long pointer) throws Corrupt {
    this.vectors = vectors;
    entries = vectors.at(pointer, ENTRY_BYTES);
  }

  StatsReading read(Set<Integer> vipIndexes, Set<Integer> routeIndexes) throws Corrupt {
    return new StatsReading(bootTime(), vips(vipIndexes), routes(routeIndexes));
  }

  /** Empty until VPP has measured its heaps. */
  Optional<MemoryReading> memory() throws Corrupt {
    Optional<HeapUsage> main = heap("/mem/main heap");
    Optional<HeapUsage> stats = heap("/mem/stat segment");
    return main.isPresent() && stats.isPresent()
        ? Optional.of(new MemoryReading(value(SCALAR, "/sys/heartbeat"), main.get(), stats.get()))
        : Optional.empty();
  }

  private Optional<HeapUsage> heap(String name) throws Corrupt {
    Counter heap = counter(SIMPLE, name);
    return heap.has(HEAP_RELEASABLE) && heap.sum(HEAP_TOTAL, 0) > 0
        ? Optional.of(
            new HeapUsage(
                heap.sum(HEAP_TOTAL, 0), heap.sum(HEAP_FREE, 0), heap.sum(HEAP_RELEASABLE, 0)))
        : Optional.empty();
  }

  // An integer, though VPP takes it from a floating-point clock, and 0 until its collector has run.
  private Optional<Instant> bootTime() throws Corrupt {
    long seconds = value(SCALAR, "/sys/boottime");
    if (seconds < 0 || seconds > Instant.MAX.getEpochSecond()) {
      throw new Corrupt("its boot time is out of range");
    }
    return seconds == 0 ? Optional.empty() : Optional.of(Instant.ofEpochSecond(seconds));
  }

  private Map<Integer, VipPackets> vips(Set<Integer> indexes) throws Corrupt {
    Counter next = counter(SIMPLE, "packet from existing sessions");
    Counter first = counter(SIMPLE, "first session packet");
    Counter untracked = counter(SIMPLE, "untracked packet");
    Counter noServer = counter(SIMPLE, "no server configured");
    var vips = new HashMap<Integer, VipPackets>();
    for (int index : indexes) {
      if (next.has(index) && first.has(index) && untracked.has(index) && noServer.has(index)) {
        vips.put(
            index,
            new VipPackets(
                next.sum(index, 0),
                first.sum(index, 0),
                untracked.sum(index, 0),
                noServer.sum(index, 0)));
      }
    }
    return vips;
  }

  private Map<Integer, RouteTraffic> routes(Set<Integer> indexes) throws Corrupt {
    Counter traffic = counter(COMBINED, "/net/route/to");
    var routes = new HashMap<Integer, RouteTraffic>();
    for (int index : indexes) {
      if (traffic.has(index)) {
        routes.put(index, new RouteTraffic(traffic.sum(index, 0), traffic.sum(index, 1)));
      }
    }
    return routes;
  }

  private Counter counter(int type, String name) throws Corrupt {
    long rowBytes = type == COMBINED ? 2 * Long.BYTES : Long.BYTES;
    MemorySegment pointers = vectors.at(value(type, name), Long.BYTES);
    if (pointers.byteSize() / Long.BYTES > MAX_THREADS) {
      throw new Corrupt("a counter has more than " + MAX_THREADS + " threads");
    }
    var threads = new ArrayList<MemorySegment>();
    for (long pointer : pointers.toArray(JAVA_LONG)) {
      threads.add(vectors.at(pointer, rowBytes));
    }
    return new Counter(threads, rowBytes);
  }

  /**
   * An entry's number or pointer; 0 if there is none, as for lb's counters before its first VIP.
   */
  private long value(int type, String name) {
    MemorySegment wanted = MemorySegment.ofArray((name + '\0').getBytes(UTF_8));
    for (long entry = 0; entry < entries.byteSize(); entry += ENTRY_BYTES) {
      if (entries.get(JAVA_INT, entry) == type
          && entries.asSlice(entry + NAME, wanted.byteSize()).mismatch(wanted) < 0) {
        return entries.get(JAVA_LONG, entry + VALUE);
      }
    }
    return 0;
  }

  /** Each thread's vector of rows, which have one number or two. */
  private record Counter(List<MemorySegment> threads, long rowBytes) {
    boolean has(int index) {
      return index >= 0 && threads.stream().anyMatch(rows -> index * rowBytes < rows.byteSize());
    }

    long sum(int index, long column) {
      long offset = index * rowBytes + column * Long.BYTES;
      return threads.stream()
          .filter(rows -> offset < rows.byteSize())
          .mapToLong(rows -> rows.get(JAVA_LONG, offset))
          .sum();
    }
  }
}
