/** A throwaway Kubernetes API server on loopback, real or mock, with the CRDs installed. */
@NullMarked
package io.vppmaglev.lab.cluster;

import org.jspecify.annotations.NullMarked;
