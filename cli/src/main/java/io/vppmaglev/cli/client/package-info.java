/** maglevc: one tree of commands, for the shell and for one-shot use. */
@NullMarked
package io.vppmaglev.cli.client;

import org.jspecify.annotations.NullMarked;
