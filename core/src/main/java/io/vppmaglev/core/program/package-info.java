/** What every program shares: Go-style flags, listen addresses, the version and manual pages. */
@NullMarked
package io.vppmaglev.core.program;

import org.jspecify.annotations.NullMarked;
