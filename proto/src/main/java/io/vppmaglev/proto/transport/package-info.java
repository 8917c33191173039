/** How gRPC peers reach each other: in plain text, or over mutual TLS. */
@NullMarked
package io.vppmaglev.proto.transport;

import org.jspecify.annotations.NullMarked;
