/** Measurements of the shipped programs. */
@NullMarked
package io.vppmaglev.lab.bench;

import org.jspecify.annotations.NullMarked;
