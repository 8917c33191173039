package io.vppmaglev.vpp;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.OptionalInt;

/** Stops the changes that VPP would crash on, or take for something else. */
final class Screening {
  private static final int MAX_WEIGHT = 100;
  private static final int IPV4_OFFSET = 12;

  private Screening() {}

  /** The error to refuse the change with, or empty if it may be sent. */
  static OptionalInt objection(Change change) {
    if (change instanceof Change.ToVip toVip) {
      VipKey key = toVip.vip();
      if (!within(key.prefixLength(), key.address().getAddress().length * Byte.SIZE)
          || !within(key.protocol(), 0xff)
          || !within(key.port(), 0xffff)) {
        return OptionalInt.of(Refusal.INVALID_VALUE);
      }
      if (key.prefixLength() >= IPV4_OFFSET * Byte.SIZE && passesForIpv4(key.address())) {
        return OptionalInt.of(Refusal.WRONG_FAMILY);
      }
    }
    return switch (change) {
      case Change.Configure(var conf) ->
          conf.stickyBucketsPerCore() > FlowTables.MOST_BUCKETS
              ? OptionalInt.of(Refusal.INVALID_VALUE)
              : size(conf.stickyBucketsPerCore());
      case Change.AddVip(_, var shape) ->
          shape.encap() == Encap.OTHER
              ? OptionalInt.of(Refusal.INVALID_VALUE)
              : size(shape.buckets());
      case Change.AddServer(_, var server, int weight) -> server(server, weight);
      case Change.SetWeight(_, var server, int weight, _) -> server(server, weight);
      case Change.DeleteServer(_, var server, _) -> server(server, 0);
      case Change.DeleteVip _ -> OptionalInt.empty();
    };
  }

  // VPP's own check takes 0 for a power of two.
  private static OptionalInt size(int buckets) {
    return buckets > 0 ? OptionalInt.empty() : OptionalInt.of(Refusal.BAD_SIZE);
  }

  private static OptionalInt server(InetAddress address, int weight) {
    if (passesForIpv4(address)) {
      return OptionalInt.of(Refusal.WRONG_FAMILY);
    }
    return within(weight, MAX_WEIGHT) ? OptionalInt.empty() : OptionalInt.of(Refusal.INVALID_VALUE);
  }

  // VPP keeps IPv4 addresses in ::/96, so to it ::1 is 0.0.0.1.
  private static boolean passesForIpv4(InetAddress address) {
    return address instanceof Inet6Address ipv6 && ipv6.isIPv4CompatibleAddress();
  }

  private static boolean within(int value, int max) {
    return value >= 0 && value <= max;
  }
}
