/** How the operator and the agents reach the API server. */
@NullMarked
package io.vppmaglev.crds.client;

import org.jspecify.annotations.NullMarked;
