package io.vppmaglev.vpp;

/**
 * The packets that reached a VIP, each counted once.
 *
 * @param next of flows already in the flow table
 * @param first that began a flow
 * @param untracked forwarded, though the flow table had no room for their flow
 * @param noServer that began a flow while the VIP had no server to take it
 */
public record VipPackets(long next, long first, long untracked, long noServer) {}
