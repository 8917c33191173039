/** What both tools need of a terminal, and of text bound for one. */
@NullMarked
package io.vppmaglev.cli.terminal;

import org.jspecify.annotations.NullMarked;
