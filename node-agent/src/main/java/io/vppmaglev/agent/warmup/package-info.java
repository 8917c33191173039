/** Keeps a starting agent from writing to VPP what it does not know yet. */
@NullMarked
package io.vppmaglev.agent.warmup;

import org.jspecify.annotations.NullMarked;
