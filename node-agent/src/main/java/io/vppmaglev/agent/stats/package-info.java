/** VPP's traffic counters, read without disturbing it. */
@NullMarked
package io.vppmaglev.agent.stats;

import org.jspecify.annotations.NullMarked;
