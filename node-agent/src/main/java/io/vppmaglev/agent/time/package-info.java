/** Work that recurs by the clock. */
@NullMarked
package io.vppmaglev.agent.time;

import org.jspecify.annotations.NullMarked;
