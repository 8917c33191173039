package io.vppmaglev.vpp;

/**
 * What a VPP says of itself.
 *
 * @param weighted whether its lb plugin knows weights, which no release up to 26.06 does
 */
public record VppInfo(
    String version, String buildDate, String buildDirectory, long pid, boolean weighted) {}
