package io.vppmaglev.lab.vpp;

import io.vppmaglev.vpp.VipKey;
import java.net.Inet4Address;

/**
 * A VIP's key as VPP keeps it.
 *
 * @param length of the prefix, out of 128 in both families
 */
record LbKey(Ip46 address, int length, int protocol, int port) {
  LbKey {
    address = address.masked(length);
    protocol = port == 0 ? 255 : protocol;
  }

  static LbKey of(VipKey key) {
    int offset = key.address() instanceof Inet4Address ? Ip46.IPV4_PREFIX : 0;
    return new LbKey(
        Ip46.of(key.address()), key.prefixLength() + offset, key.protocol(), key.port());
  }

  boolean isIpv4() {
    return length >= Ip46.IPV4_PREFIX && address.isIpv4();
  }

  int familyLength() {
    return isIpv4() ? length - Ip46.IPV4_PREFIX : length;
  }

  /** The key of the all-port VIP on the same prefix. */
  LbKey prefix() {
    return new LbKey(address, length, 0, 0);
  }

  VipKey toVipKey() {
    return new VipKey(
        isIpv4() ? address.toInet() : address.toIpv6(), familyLength(), protocol, port);
  }
}
