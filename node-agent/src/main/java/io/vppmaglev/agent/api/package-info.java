/** The gRPC API: reads snapshots, passes on commands, and streams events. */
@NullMarked
package io.vppmaglev.agent.api;

import org.jspecify.annotations.NullMarked;
