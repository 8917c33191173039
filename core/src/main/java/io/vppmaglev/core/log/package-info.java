/** Logs as JSON lines in the form of Go's slog. */
@NullMarked
package io.vppmaglev.core.log;

import org.jspecify.annotations.NullMarked;
