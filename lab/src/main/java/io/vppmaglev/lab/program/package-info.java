/** The shipped programs as child processes, and backends for them to probe. */
@NullMarked
package io.vppmaglev.lab.program;

import org.jspecify.annotations.NullMarked;
