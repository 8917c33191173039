package io.vppmaglev.vpp;

/**
 * One of VPP's heaps, in bytes. VPP aborts when an allocation fails.
 *
 * @param contiguous the untouched end of the heap: a single allocation of up to this size succeeds
 */
public record HeapUsage(long size, long free, long contiguous) {}
