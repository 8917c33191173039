package io.vppmaglev.lab.vpp;

/** Reads the parts of write messages that mean the same in both dialects. */
final class CommonWrites {
  private CommonWrites() {}

  static LbWrite conf(Unpacker in) {
    return new LbWrite.Conf(in.ipv4(), in.ipv6(), in.u32(), in.u32());
  }

  /** Reads on from the field after the encapsulation. */
  static LbWrite vip(LbKey key, int encapNumber, Unpacker in) {
    // VPP takes an unknown number for IPv6 in GRE6, which an IPv4 VIP then fails as NAT6 would.
    LbEncap encap = LbEncap.of(encapNumber).orElse(key.isIpv4() ? LbEncap.NAT6 : LbEncap.GRE6);
    var add =
        new LbWrite.AddVip(
            key, encap, in.u8() & 0x3f, in.skip(4).u16(), in.skip(2).u32(), in.flag());
    return in.flag() ? new LbWrite.DelVip(key) : add;
  }
}
