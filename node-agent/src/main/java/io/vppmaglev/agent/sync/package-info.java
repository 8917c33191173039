/** Works out what VPP should hold, and writes the difference. */
@NullMarked
package io.vppmaglev.agent.sync;

import org.jspecify.annotations.NullMarked;
