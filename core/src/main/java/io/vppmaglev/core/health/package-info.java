/** A backend's state, and the rise and fall counter that moves it. */
@NullMarked
package io.vppmaglev.core.health;

import org.jspecify.annotations.NullMarked;
