/** What every program shares: Go-style flags, listen addresses and the version. */
@NullMarked
package io.vppmaglev.core.program;

import org.jspecify.annotations.NullMarked;
