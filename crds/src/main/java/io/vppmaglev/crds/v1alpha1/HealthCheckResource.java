package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.kubernetes.api.model.Namespaced;
import io.fabric8.kubernetes.model.annotation.Categories;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.Kind;
import io.fabric8.kubernetes.model.annotation.Plural;
import io.fabric8.kubernetes.model.annotation.ShortNames;
import io.fabric8.kubernetes.model.annotation.Singular;
import io.fabric8.kubernetes.model.annotation.Version;

/** A HealthCheck. */
@Group(MaglevResource.GROUP)
@Version(MaglevResource.VERSION)
@Kind("HealthCheck")
@Singular("healthcheck")
@Plural("healthchecks")
@ShortNames("mhc")
@Categories(MaglevResource.CATEGORY)
@JsonClassDescription("How Backends are probed. Every balancer node probes for itself.")
@AdditionalPrinterColumn(name = "Type", jsonPath = ".spec.type")
@AdditionalPrinterColumn(
    name = "Port",
    jsonPath = ".spec.port",
    type = AdditionalPrinterColumn.Type.INTEGER)
@AdditionalPrinterColumn(name = "Interval", jsonPath = ".spec.interval")
@AdditionalPrinterColumn(
    name = "Accepted",
    jsonPath = ".status.conditions[?(@.type=='Accepted')].status")
public final class HealthCheckResource extends UserResource<HealthCheckSpec> implements Namespaced {
  public HealthCheckResource() {
    super(HealthCheckSpec.class);
  }
}
