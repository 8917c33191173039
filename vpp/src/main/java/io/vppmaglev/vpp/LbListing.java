package io.vppmaglev.vpp;

import java.util.List;
import java.util.stream.Stream;

/**
 * All that the lb plugin holds.
 *
 * @param deleted the VIPs that VPP has yet to collect
 */
public record LbListing(List<Vip> vips, List<Vip> deleted) {
  /** What a VIP adds to the text that a listing is read from, at most. */
  public static final int VIP_BYTES = 384;

  public LbListing {
    vips = List.copyOf(vips);
    deleted = List.copyOf(deleted);
  }

  /** What each server of a VIP adds to that text, at most. */
  public static int serverBytes(Encap encap) {
    return encap == Encap.GRE4 ? 76 : 100;
  }

  /** Live and deleted VIPs. */
  public Stream<Vip> all() {
    return Stream.concat(vips.stream(), deleted.stream());
  }

  /** The size of its text, at most. */
  public long textBytes() {
    return all().mapToLong(vip -> textBytes(vip.shape().encap(), vip.servers().size())).sum();
  }

  static long textBytes(Encap encap, long servers) {
    return VIP_BYTES + servers * serverBytes(encap);
  }

  /** Whether anything deleted is without flows, so that a collection could free it. */
  public boolean hasGarbage() {
    return deleted.stream().anyMatch(vip -> vip.servers().isEmpty())
        || all()
            .flatMap(vip -> vip.servers().stream())
            .anyMatch(server -> !server.inUse() && server.flows() == 0);
  }
}
