/** maglevt: probes VIPs from outside, as a client sees them. */
@NullMarked
package io.vppmaglev.cli.tester;

import org.jspecify.annotations.NullMarked;
