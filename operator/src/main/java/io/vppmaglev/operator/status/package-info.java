/** Turns verdicts into the conditions that resources carry. */
@NullMarked
package io.vppmaglev.operator.status;

import org.jspecify.annotations.NullMarked;
