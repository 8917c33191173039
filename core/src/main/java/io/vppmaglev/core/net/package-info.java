/** IP addresses as strict, ordered values. */
@NullMarked
package io.vppmaglev.core.net;

import org.jspecify.annotations.NullMarked;
