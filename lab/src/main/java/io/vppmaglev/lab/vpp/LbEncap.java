package io.vppmaglev.lab.vpp;

import java.util.Arrays;
import java.util.Optional;

/** The encapsulations of the lb plugin, by their numbers on the wire. */
enum LbEncap {
  GRE4(0),
  GRE6(1),
  L3DSR(2),
  NAT4(3),
  NAT6(4);

  private final int number;

  LbEncap(int number) {
    this.number = number;
  }

  static Optional<LbEncap> of(int number) {
    return Arrays.stream(values()).filter(encap -> encap.number == number).findFirst();
  }

  int number() {
    return number;
  }

  boolean hasIpv4Servers() {
    return this != GRE6 && this != NAT6;
  }

  boolean suits(LbKey key) {
    return this == GRE4 || this == GRE6 || hasIpv4Servers() == key.isIpv4();
  }
}
