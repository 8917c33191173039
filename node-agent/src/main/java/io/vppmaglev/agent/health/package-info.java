/** The one thread that owns config, health and overrides, and the snapshots that it publishes. */
@NullMarked
package io.vppmaglev.agent.health;

import org.jspecify.annotations.NullMarked;
