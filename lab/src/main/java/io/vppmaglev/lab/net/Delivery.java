package io.vppmaglev.lab.net;

import java.net.InetAddress;

/**
 * The outer header of a GRE packet that left VPP.
 *
 * @param destination the backend
 */
public record Delivery(InetAddress source, InetAddress destination) {}
