package io.vppmaglev.operator.convert;

import io.fabric8.kubernetes.api.model.Namespaced;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import io.vppmaglev.crds.v1alpha1.UserResource;
import java.util.Map;
import java.util.Set;

/** The objects of one section of the file, on their way to being resources of one kind. */
record Kind(String section, Names names, Destination destination, Remarks remarks) {
  /** The annotation that keeps a mended name's original. */
  static final String NAME_IN_FILE = MaglevResource.GROUP + "/name-in-file";

  Kind(String section, Set<String> originals, Destination destination, Remarks remarks) {
    this(section, Names.ofResources(originals), destination, remarks);
  }

  <S extends Record, R extends UserResource<S> & Namespaced> R define(
      R resource, String original, S spec) {
    String name = names.of(original);
    resource.define(name, spec);
    destination.namespace().ifPresent(resource.getMetadata()::setNamespace);
    if (!name.equals(original)) {
      resource.getMetadata().setAnnotations(Map.of(NAME_IN_FILE, Names.wellFormed(original)));
      remarks.warn(
          "Kubernetes forbids this name, so the " + resource.getKind() + " is \"" + name + '"',
          section,
          original);
    }
    return resource;
  }
}
