/** Network namespaces of our own, and real packets through a real VPP inside one. */
@NullMarked
package io.vppmaglev.lab.net;

import org.jspecify.annotations.NullMarked;
