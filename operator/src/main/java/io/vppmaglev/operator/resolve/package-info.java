/** Decides, purely, what every node serves and what every resource's conditions are. */
@NullMarked
package io.vppmaglev.operator.resolve;

import org.jspecify.annotations.NullMarked;
