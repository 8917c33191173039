/** Reads maglev.yaml, naming the line and the cause of whatever is wrong. */
@NullMarked
package io.vppmaglev.core.yaml;

import org.jspecify.annotations.NullMarked;
