package io.vppmaglev.operator.reconcile;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.FieldValidateable.Validation;
import io.micrometer.core.instrument.MeterRegistry;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.crds.client.Patches;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import io.vppmaglev.crds.v1alpha1.ResourceStatus;
import io.vppmaglev.crds.v1alpha1.UserResource;
import org.jspecify.annotations.Nullable;

/** Every write that the operator makes, counted and logged. */
final class Writes {
  private static final Log LOG = Log.of(Writes.class);

  private final KubernetesClient client;
  private final MeterRegistry metrics;

  Writes(KubernetesClient client, MeterRegistry metrics) {
    this.client = client;
    this.metrics = metrics;
  }

  /** Fails with a conflict if the slice is not as the plan saw it. */
  HasMetadata slice(String name, @Nullable ConfigSliceResource stored, ConfigSliceSpec spec) {
    LOG.info(
        "slice-write",
        "name",
        name,
        "revision",
        spec.revision(),
        "frontends",
        spec.content().frontends().size());
    count("ConfigSlice", "spec");
    return stored == null
        ? create(new ConfigSliceResource(), name, spec)
        : Patches.specIfUnchanged(client, stored, spec);
  }

  HasMetadata nodeConfig(String name, @Nullable NodeConfigResource stored, NodeConfigSpec spec) {
    LOG.info(
        "node-config-write",
        "node",
        name,
        "node-group",
        spec.nodeGroup(),
        "retained",
        spec.retained());
    count("NodeConfig", "spec");
    return stored == null
        ? create(new NodeConfigResource(), name, spec)
        : Patches.spec(client, stored, spec);
  }

  void delete(ConfigSliceResource slice) {
    LOG.info("slice-delete", "name", slice.qualifiedName());
    count("ConfigSlice", "delete");
    client.resource(slice).delete();
  }

  void status(UserResource<?> resource, ResourceStatus status) {
    LOG.debug("status-write", "kind", resource.getKind(), "name", resource.qualifiedName());
    count(resource.getKind(), "status");
    Patches.status(client, resource, status);
  }

  private <S extends Record> HasMetadata create(MaglevResource<S> resource, String name, S spec) {
    resource.define(name, spec);
    return client.resource(resource).fieldValidation(Validation.STRICT).create();
  }

  private void count(String kind, String part) {
    metrics.counter("maglev.operator.writes", "kind", kind, "part", part).increment();
  }
}
