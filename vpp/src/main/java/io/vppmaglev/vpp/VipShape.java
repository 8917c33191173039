package io.vppmaglev.vpp;

/** The properties that a VIP keeps for life: changing one means recreating it. */
public record VipShape(Encap encap, int buckets, boolean srcIpSticky) {}
