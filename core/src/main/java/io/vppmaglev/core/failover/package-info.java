/** From backend states to weights and flushes, as pure functions. */
@NullMarked
package io.vppmaglev.core.failover;

import org.jspecify.annotations.NullMarked;
