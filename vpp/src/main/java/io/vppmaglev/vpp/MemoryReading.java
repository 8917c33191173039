package io.vppmaglev.vpp;

/**
 * The heaps that grow with VIPs and servers.
 *
 * @param heartbeat counts VPP's own measurements, which it takes every 10 s by default
 */
public record MemoryReading(long heartbeat, HeapUsage mainHeap, HeapUsage statsSegment) {}
