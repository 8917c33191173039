package io.vppmaglev.vpp;

import java.net.Inet4Address;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The lb messages that both dialects have, in equal layouts but with different meanings.
 *
 * @param ipv4PrefixOffset what VPP expects added to the length of an IPv4 prefix
 * @param encapOrder the byte order that VPP reads the encapsulation in
 */
record LbRequests(int ipv4PrefixOffset, ByteOrder encapOrder) {
  private static final int GRE4 = 0;
  private static final int GRE6 = 1;
  private static final VipShape ANY_SHAPE = new VipShape(Encap.GRE4, 1024, false);

  static Request configure(Change.Configure change) {
    LbConf conf = change.conf();
    return new Request(Message.LB_CONF, change::toString)
        .bytes(conf.ipv4Source().getAddress())
        .bytes(conf.ipv6Source().getAddress())
        .u32(conf.stickyBucketsPerCore())
        .u32(conf.flowTimeoutSeconds());
  }

  Request addVip(Change.AddVip change) {
    return vip(change, change.shape()).flag(false);
  }

  Request deleteVip(Change.DeleteVip change) {
    return vip(change, ANY_SHAPE).flag(true);
  }

  /** The start of a message that names a VIP. */
  Request keyed(Message message, Change.ToVip change) {
    VipKey key = change.vip();
    return new Request(message, change::toString)
        .address(key.address())
        .u8(key.prefixLength() + (key.address() instanceof Inet4Address ? ipv4PrefixOffset : 0))
        .u8(key.protocol())
        .u16(key.port());
  }

  private Request vip(Change.ToVip change, VipShape shape) {
    int encap = shape.encap() == Encap.GRE6 ? GRE6 : GRE4;
    return keyed(Message.LB_ADD_DEL_VIP_V2, change)
        .bytes(ByteBuffer.allocate(Integer.BYTES).order(encapOrder).putInt(encap).array())
        .bytes(new byte[9]) // The DSCP, service type and ports of L3DSR and NAT.
        .u32(shape.buckets())
        .flag(shape.srcIpSticky());
  }
}
