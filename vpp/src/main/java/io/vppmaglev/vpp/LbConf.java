package io.vppmaglev.vpp;

import java.net.Inet4Address;
import java.net.Inet6Address;

/** The lb plugin's global settings. */
public record LbConf(
    Inet4Address ipv4Source,
    Inet6Address ipv6Source,
    int stickyBucketsPerCore,
    int flowTimeoutSeconds) {}
