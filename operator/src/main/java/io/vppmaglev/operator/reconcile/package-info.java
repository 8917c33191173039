/** Watches the cluster, and writes what the resolver decides. */
@NullMarked
package io.vppmaglev.operator.reconcile;

import org.jspecify.annotations.NullMarked;
