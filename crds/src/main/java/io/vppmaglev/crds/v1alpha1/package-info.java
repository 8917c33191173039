/** The resources of vpp-maglev.io/v1alpha1, in which a field is required unless it is nullable. */
@NullMarked
package io.vppmaglev.crds.v1alpha1;

import org.jspecify.annotations.NullMarked;
