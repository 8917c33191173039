/** What the lab needs of Linux and Java does not offer. */
@NullMarked
package io.vppmaglev.lab.vpp.linux;

import org.jspecify.annotations.NullMarked;
