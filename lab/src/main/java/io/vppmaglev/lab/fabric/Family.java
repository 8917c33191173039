package io.vppmaglev.lab.fabric;

import java.net.Inet4Address;
import java.net.InetAddress;

/** What differs between IPv4 and IPv6 in the fabric's addresses. */
enum Family {
  IPV4("-4", "198.18.0.0/16", 24),
  IPV6("-6", "2001:2::/48", 64);

  /** For {@code ip}. */
  final String flag;

  /** Holds every subnet of the fabric. Both are ranges for benchmarks. */
  final String range;

  final int subnetLength;

  Family(String flag, String range, int subnetLength) {
    this.flag = flag;
    this.range = range;
    this.subnetLength = subnetLength;
  }

  static Family of(InetAddress address) {
    return address instanceof Inet4Address ? IPV4 : IPV6;
  }
}
