/** A VPP to test against, real or simulated, and a tap on the wire to it. */
@NullMarked
package io.vppmaglev.lab.vpp;

import org.jspecify.annotations.NullMarked;
