package io.vppmaglev.operator.resolve;

import io.vppmaglev.core.net.Family;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import java.util.Optional;

/**
 * A form of a frontend in a group, which is a claim on an address there.
 *
 * @param family of its backends; empty if it has none
 */
record Placement(String group, ServedFrontend frontend, Optional<Family> family) {
  boolean sameListener(Placement other) {
    return group.equals(other.group) && frontend.listener().equals(other.frontend.listener());
  }
}
