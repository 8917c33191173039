/** The validated, immutable config that a file and a cluster both produce. */
@NullMarked
package io.vppmaglev.core.config;

import org.jspecify.annotations.NullMarked;
