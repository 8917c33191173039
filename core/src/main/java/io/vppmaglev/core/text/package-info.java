/** Text as people type and read it: durations, expressions, quoting and suggestions. */
@NullMarked
package io.vppmaglev.core.text;

import org.jspecify.annotations.NullMarked;
