/** A node's config from its NodeConfig and ConfigSlices, and its report back. */
@NullMarked
package io.vppmaglev.agent.source.cluster;

import org.jspecify.annotations.NullMarked;
