package io.vppmaglev.agent.sync;

import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.LbListing;
import io.vppmaglev.vpp.VipShape;

/**
 * What something takes of VPP's memory, at most, in bytes.
 *
 * @param counters in the stats segment, for each thread
 * @param listing of the text that lists the VIPs, which VPP builds in its API segment
 */
record MemoryCost(long heap, long counters, long listing) {
  static final MemoryCost NONE = new MemoryCost(0, 0, 0);

  /** An entry in the routing table, for a VIP's address or a server's. */
  static final MemoryCost HOST_ROUTE = new MemoryCost(4096, 64, 0);

  /** While VPP answers, its main heap holds the listing this many times over. */
  static final int LISTING_COPIES = 4;

  static MemoryCost ofVip(VipShape shape) {
    return HOST_ROUTE.plus(listed(4L * shape.buckets(), 64, LbListing.VIP_BYTES));
  }

  /** A frontend's VIP with all its servers, but without their routes. */
  static MemoryCost of(Frontend frontend) {
    return ofVip(new VipShape(Encap.GRE6, frontend.buckets().count(), false))
        .plus(ofServer(Encap.GRE6).times((int) frontend.backendNames().count()));
  }

  static MemoryCost ofServer(Encap encap) {
    return listed(256, 0, LbListing.serverBytes(encap));
  }

  private static MemoryCost listed(long heap, long counters, long listing) {
    return new MemoryCost(heap + LISTING_COPIES * listing, counters, listing);
  }

  MemoryCost plus(MemoryCost other) {
    return new MemoryCost(heap + other.heap, counters + other.counters, listing + other.listing);
  }

  MemoryCost times(int count) {
    return new MemoryCost(heap * count, counters * count, listing * count);
  }
}
