/** IP addresses as strict, ordered values, and the authorities that TLS clients trust. */
@NullMarked
package io.vppmaglev.core.net;

import org.jspecify.annotations.NullMarked;
