package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.model.annotation.Categories;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.Kind;
import io.fabric8.kubernetes.model.annotation.Plural;
import io.fabric8.kubernetes.model.annotation.ShortNames;
import io.fabric8.kubernetes.model.annotation.Singular;
import io.fabric8.kubernetes.model.annotation.Version;

/** A NodeGroup. */
@Group(MaglevResource.GROUP)
@Version(MaglevResource.VERSION)
@Kind("NodeGroup")
@Singular("nodegroup")
@Plural("nodegroups")
@ShortNames("mng")
@Categories(MaglevResource.CATEGORY)
@JsonClassDescription("Balancer nodes that serve the same Frontends with the same settings.")
@ValidationRule(
    value = "size(self.metadata.name) <= 63",
    message = "the name must be at most 63 characters")
@AdditionalPrinterColumn(
    name = "Accepted",
    jsonPath = ".status.conditions[?(@.type=='Accepted')].status")
@AdditionalPrinterColumn(
    name = "ResolvedRefs",
    jsonPath = ".status.conditions[?(@.type=='ResolvedRefs')].status")
public final class NodeGroupResource extends UserResource<NodeGroupSpec> {
  public NodeGroupResource() {
    super(NodeGroupSpec.class);
  }
}
