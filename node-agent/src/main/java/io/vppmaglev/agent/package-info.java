/** maglevd: its command line, and the wiring of its parts. */
@NullMarked
package io.vppmaglev.agent;

import org.jspecify.annotations.NullMarked;
