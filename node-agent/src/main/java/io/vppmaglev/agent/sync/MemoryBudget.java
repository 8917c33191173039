package io.vppmaglev.agent.sync;

import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.HeapUsage;
import io.vppmaglev.vpp.LbListing;
import io.vppmaglev.vpp.MemoryReading;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Says what still fits into one VPP, which aborts when any allocation fails. New VIPs must leave a
 * larger reserve than new servers, so that what serves can still fail over when VPP is full.
 */
final class MemoryBudget {
  private static final long MIB = 1 << 20;

  /** VPP sorts up to 100 turns for each server whenever it rebuilds a VIP's table. */
  private static final long SORTING_BYTES = 4096;

  /** What must be left: of the main heap, the stats segment, and in percent the listing's room. */
  enum Reserve {
    FOR_SERVERS(4 * MIB, MIB / 4, 0),
    FOR_VIPS(32 * MIB, MIB, 5);

    private final long heap;
    private final long counters;
    private final int listingPercent;

    Reserve(long heap, long counters, int listingPercent) {
      this.heap = heap;
      this.counters = counters;
      this.listingPercent = listingPercent;
    }
  }

  private final Supplier<Optional<MemoryReading>> stats;
  private final HeapAccount heap = new HeapAccount();
  private final HeapAccount counters = new HeapAccount();
  private int threads = 2;
  private long listing;
  private long listedHeap;
  private long promised;
  private long spentUnmeasured;
  private boolean askedVpp;

  MemoryBudget(Supplier<Optional<MemoryReading>> stats) {
    this.stats = stats;
  }

  void listed(LbListing all) {
    listing = all.textBytes();
    listedHeap =
        all.all()
            .mapToLong(
                vip ->
                    MemoryCost.ofVip(vip.shape())
                        .plus(MemoryCost.ofServer(vip.shape().encap()).times(vip.servers().size()))
                        .heap())
            .sum();
  }

  /** Reads the stats segment, which costs VPP nothing. No change may be on its way to VPP. */
  void observe() {
    stats.get().ifPresent(reading -> observe(reading, listedHeap));
  }

  private void observe(MemoryReading reading, long unseen) {
    HeapUsage main = reading.mainHeap();
    heap.observe(
        reading.heartbeat(),
        Math.min(main.contiguous(), main.free() - MemoryCost.LISTING_COPIES * listing),
        unseen);
    counters.observe(reading.heartbeat(), reading.statsSegment().contiguous(), 0);
  }

  /**
   * Without the stats segment VPP itself is asked, which holds up its workers, and so only once.
   */
  void measureIfUnknown(Dataplane vpp) throws IOException {
    if (heap.room().isEmpty() && !askedVpp) {
      askedVpp = true;
      vpp.memory().ifPresent(reading -> observe(reading, 0));
    }
  }

  /** Whether VPP has been asked, and did not tell. */
  boolean isUnmeasurable() {
    return askedVpp && heap.room().isEmpty();
  }

  /** Keeps room for the flow tables that the workers have yet to allocate. */
  void promise(int workers, long bytes) {
    threads = workers + 1;
    promised = bytes;
  }

  /** Whether flow tables fit, in place of those promised, and beside so many bytes of new VIPs. */
  boolean hasRoomForFlowTables(long bytes, long vipBytes) {
    return bytes == 0 || heap.has(bytes + vipBytes + Reserve.FOR_VIPS.heap);
  }

  /**
   * Empty if the cost fits; else the memory that it does not fit into, and what to do about that.
   *
   * @param servers of the VIP that the cost is for
   */
  Optional<String> shortage(Dataplane vpp, MemoryCost cost, int servers, Reserve reserve)
      throws IOException {
    if (reserve == Reserve.FOR_VIPS || spentUnmeasured + cost.heap() > MIB) {
      measureIfUnknown(vpp);
    }
    if (!heap.has(cost.heap() + promised + servers * SORTING_BYTES + reserve.heap)) {
      return Optional.of(
          "VPP's main heap is full: raise main-heap-size in the memory section of its startup.conf,"
              + " or use fewer buckets");
    }
    if (!counters.has(cost.counters() * threads + reserve.counters)) {
      return Optional.of(
          "VPP's stats segment is full: raise size in the statseg section of its startup.conf");
    }
    return vpp.canList((listing + cost.listing()) * (100 + reserve.listingPercent) / 100)
        ? Optional.empty()
        : Optional.of(
            "VPP's API segment could not list more servers: raise api-size and global-size in the"
                + " api-segment section of its startup.conf");
  }

  void spend(MemoryCost cost) {
    heap.spend(cost.heap());
    counters.spend(cost.counters() * threads);
    listing += cost.listing();
    spentUnmeasured += cost.heap();
  }

  /** What is left of the main heap, for telling whether that has grown. */
  long room() {
    return heap.room().orElse(0) - promised;
  }
}
