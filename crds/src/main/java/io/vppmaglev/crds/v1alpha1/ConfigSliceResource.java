package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.kubernetes.model.annotation.Categories;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.Kind;
import io.fabric8.kubernetes.model.annotation.Plural;
import io.fabric8.kubernetes.model.annotation.ShortNames;
import io.fabric8.kubernetes.model.annotation.Singular;
import io.fabric8.kubernetes.model.annotation.Version;

/** A ConfigSlice. One that was edited by hand counts as unreadable. */
@Group(MaglevResource.GROUP)
@Version(MaglevResource.VERSION)
@Kind("ConfigSlice")
@Singular("configslice")
@Plural("configslices")
@ShortNames("mcs")
@Categories(MaglevResource.CATEGORY)
@JsonClassDescription(
    "Resolved frontends with their backends and checks, shared by the nodes of a group. Written by"
        + " the operator; agents ignore one that anything else has changed.")
@AdditionalPrinterColumn(name = "Group", jsonPath = ".spec.nodeGroup")
@AdditionalPrinterColumn(
    name = "Revision",
    jsonPath = ".spec.revision",
    type = AdditionalPrinterColumn.Type.INTEGER)
public final class ConfigSliceResource extends MaglevResource<ConfigSliceSpec> {
  public ConfigSliceResource() {
    super(ConfigSliceSpec.class);
  }

  @Override
  void verify(JsonNode json) {
    if (!json.path("checksum").asText().equals(ConfigSliceSpec.checksumOf(json))) {
      throw new IllegalArgumentException(
          "spec.checksum: does not match, so the operator did not write this");
    }
  }
}
