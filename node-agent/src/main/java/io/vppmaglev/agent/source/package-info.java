/** Where the agent's config comes from, and where it reports back. */
@NullMarked
package io.vppmaglev.agent.source;

import org.jspecify.annotations.NullMarked;
