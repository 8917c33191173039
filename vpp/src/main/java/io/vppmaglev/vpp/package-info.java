/** VPP's load balancer as a few operations on plain values, over a hidden wire format. */
@NullMarked
package io.vppmaglev.vpp;

import org.jspecify.annotations.NullMarked;
