package io.vppmaglev.vpp;

/** What was sent to a route. The bytes are those of the IP packets. */
public record RouteTraffic(long packets, long bytes) {}
