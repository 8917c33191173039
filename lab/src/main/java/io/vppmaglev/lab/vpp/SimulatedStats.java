package io.vppmaglev.lab.vpp;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.vppmaglev.lab.vpp.linux.DescriptorServer;
import io.vppmaglev.lab.vpp.linux.SharedMemory;
import io.vppmaglev.vpp.HeapUsage;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;

/** The stats segment of one run of the simulator, and the socket that offers it. */
final class SimulatedStats implements AutoCloseable {
  private static final int PACKET_BYTES = 64;
  private static final int HEAP_ROWS = 7;
  private static final long MEASURING_INTERVAL = SECONDS.toNanos(1);

  private final SharedMemory memory = new SharedMemory("stat segment", 16 << 20);
  private final SegmentLayout layout = new SegmentLayout(memory.bytes());
  private final Map<VipCounter, CounterVector> vips = new EnumMap<>(VipCounter.class);
  private final CounterVector routes;
  private final DescriptorServer server;
  private final MemorySegment heartbeat;
  private final MemorySegment mainHeap;
  private final MemorySegment statsHeap;
  private long measuredAt = System.nanoTime() - MEASURING_INTERVAL;

  SimulatedStats(Path socket) {
    heartbeat = layout.addEntry(SegmentLayout.SCALAR, 0, "/sys/heartbeat");
    layout.addEntry(SegmentLayout.SCALAR, Instant.now().getEpochSecond(), "/sys/boottime");
    layout.addEntry(SegmentLayout.SYMLINK, 0x1_0000_0001L, "/interfaces/local0/drops");
    mainHeap = heap("/mem/main heap");
    statsHeap = heap("/mem/stat segment");
    routes = new CounterVector(layout, SegmentLayout.COMBINED_COUNTER, "/net/route/to");
    try {
      server = new DescriptorServer(socket, memory.descriptor());
    } catch (RuntimeException e) {
      memory.close();
      throw e;
    }
  }

  /** As in VPP, the segment lags behind the heaps. */
  void measure(SimulatedMemory heaps) {
    if (System.nanoTime() - measuredAt >= MEASURING_INTERVAL) {
      measuredAt = System.nanoTime();
      write(heaps.mainHeap(), mainHeap);
      write(heaps.statsSegment(), statsHeap);
      heartbeat.set(JAVA_LONG, 0, heartbeat.get(JAVA_LONG, 0) + 1);
    }
  }

  private MemorySegment heap(String name) {
    MemorySegment rows = layout.newVector(HEAP_ROWS * Long.BYTES);
    layout.setLength(rows, HEAP_ROWS);
    MemorySegment threads = layout.newVector(Long.BYTES);
    threads.set(ADDRESS, 0, rows);
    layout.setLength(threads, 1);
    layout.addEntry(SegmentLayout.SIMPLE_COUNTER, threads.address(), name);
    return rows;
  }

  private static void write(HeapUsage heap, MemorySegment rows) {
    rows.copyFrom(
        MemorySegment.ofArray(
            new long[] {
              heap.size(),
              heap.size() - heap.free(),
              heap.free(),
              0,
              heap.size(),
              1,
              heap.contiguous()
            }));
  }

  void resetVip(int index) {
    for (VipCounter counter : VipCounter.values()) {
      vip(counter).reset(index);
    }
  }

  void resetRoute(int index) {
    routes.reset(index);
  }

  void count(int vipIndex, int routeIndex, long first, long next) {
    vip(VipCounter.FIRST).add(vipIndex, 0, first);
    vip(VipCounter.NEXT).add(vipIndex, 0, next);
    routes.add(routeIndex, 0, first + next);
    routes.add(routeIndex, 1, (first + next) * PACKET_BYTES);
  }

  long total(VipCounter counter, int vipIndex) {
    return vip(counter).total(vipIndex);
  }

  void pause(boolean paused) {
    server.pause(paused);
  }

  @Override
  public void close() {
    server.close();
    memory.close();
  }

  /** As in VPP, these appear with the first VIP. */
  private CounterVector vip(VipCounter counter) {
    return vips.computeIfAbsent(
        counter, _ -> new CounterVector(layout, SegmentLayout.SIMPLE_COUNTER, counter.label()));
  }
}
