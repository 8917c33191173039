/** Probes backends on event loops, each at the pace that its counter asks for. */
@NullMarked
package io.vppmaglev.agent.probe;

import org.jspecify.annotations.NullMarked;
