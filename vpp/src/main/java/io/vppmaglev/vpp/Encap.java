package io.vppmaglev.vpp;

/** How a VIP hands packets to its servers. */
public enum Encap {
  GRE4,
  GRE6,
  /** NAT or L3DSR: seen on VIPs that someone else made, and never created here. */
  OTHER
}
