package io.vppmaglev.vpp;

import java.net.InetAddress;

/** One write to the lb plugin. Each stops VPP's workers while it runs, so send few. */
public sealed interface Change {
  /** A new {@code stickyBucketsPerCore} discards every flow. */
  record Configure(LbConf conf) implements Change {}

  /** A change to one VIP. */
  sealed interface ToVip extends Change {
    VipKey vip();
  }

  record AddVip(VipKey vip, VipShape shape) implements ToVip {}

  /** Deletes the VIP's servers too, but leaves their flows in the table. */
  record DeleteVip(VipKey vip) implements ToVip {}

  record AddServer(VipKey vip, InetAddress server, int weight) implements ToVip {}

  /** With {@code flush}, the server's flows are hashed anew; the weight may stay the same. */
  record SetWeight(VipKey vip, InetAddress server, int weight, boolean flush) implements ToVip {}

  /** May be repeated on a deleted server, to flush it later. */
  record DeleteServer(VipKey vip, InetAddress server, boolean flush) implements ToVip {}
}
