package io.vppmaglev.lab.vpp;

import io.vppmaglev.lab.vpp.linux.DescriptorServer;
import io.vppmaglev.lab.vpp.linux.SharedMemory;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;

/** The stats segment of one run of the simulator, and the socket that offers it. */
final class SimulatedStats implements AutoCloseable {
  private static final int PACKET_BYTES = 64;

  private final SharedMemory memory = new SharedMemory("stat segment", 16 << 20);
  private final SegmentLayout layout = new SegmentLayout(memory.bytes());
  private final Map<VipCounter, CounterVector> vips = new EnumMap<>(VipCounter.class);
  private final CounterVector routes;
  private final DescriptorServer server;

  SimulatedStats(Path socket) {
    layout.addEntry(SegmentLayout.SCALAR, 1, "/sys/heartbeat");
    layout.addEntry(SegmentLayout.SCALAR, Instant.now().getEpochSecond(), "/sys/boottime");
    layout.addEntry(SegmentLayout.SYMLINK, 0x1_0000_0001L, "/interfaces/local0/drops");
    routes = new CounterVector(layout, SegmentLayout.COMBINED_COUNTER, "/net/route/to");
    try {
      server = new DescriptorServer(socket, memory.descriptor());
    } catch (RuntimeException e) {
      memory.close();
      throw e;
    }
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
