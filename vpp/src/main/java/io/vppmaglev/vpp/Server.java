package io.vppmaglev.vpp;

import java.net.InetAddress;

/**
 * An application server of a VIP, as VPP holds it.
 *
 * @param flows its entries in the flow table, expired ones included until they are overwritten
 * @param inUse false once deleted; its flows still reach it until they are flushed
 */
public record Server(InetAddress address, int weight, int buckets, long flows, boolean inUse) {}
