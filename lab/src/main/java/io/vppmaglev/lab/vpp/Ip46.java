package io.vppmaglev.lab.vpp;

import com.google.common.net.InetAddresses;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;

/** An address as VPP keeps it: 128 bits, with IPv4 in the last 32 behind zeros. */
record Ip46(long high, long low) implements Comparable<Ip46> {
  static final int IPV4_PREFIX = 96;

  static Ip46 of(InetAddress address) {
    byte[] bytes = address.getAddress();
    var padded = ByteBuffer.allocate(16).put(16 - bytes.length, bytes);
    return new Ip46(padded.getLong(), padded.getLong());
  }

  boolean isIpv4() {
    return high == 0 && low >>> 32 == 0;
  }

  Ip46 masked(int length) {
    return new Ip46(high & leadingOnes(length), low & leadingOnes(length - 64));
  }

  byte[] bytes() {
    return ByteBuffer.allocate(16).putLong(high).putLong(low).array();
  }

  InetAddress toInet() {
    return isIpv4() ? InetAddresses.fromInteger((int) low) : toIpv6();
  }

  Inet6Address toIpv6() {
    try {
      return Inet6Address.getByAddress(null, bytes(), -1);
    } catch (UnknownHostException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public int compareTo(Ip46 other) {
    return high != other.high
        ? Long.compareUnsigned(high, other.high)
        : Long.compareUnsigned(low, other.low);
  }

  @Override
  public String toString() {
    return InetAddresses.toAddrString(toInet());
  }

  private static long leadingOnes(int count) {
    return count <= 0 ? 0 : -1L << Math.max(0, 64 - count);
  }
}
