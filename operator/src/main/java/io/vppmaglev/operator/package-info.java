/** The maglev-operator program: flags, health endpoints and metrics. */
@NullMarked
package io.vppmaglev.operator;

import org.jspecify.annotations.NullMarked;
