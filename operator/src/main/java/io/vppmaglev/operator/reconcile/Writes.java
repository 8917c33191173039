package io.vppmaglev.operator.reconcile;

import com.google.common.base.Strings;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Event;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.FieldValidateable.Validation;
import io.fabric8.kubernetes.client.dsl.base.ResourceDefinitionContext;
import io.micrometer.core.instrument.MeterRegistry;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.crds.client.Patches;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Every write that the operator makes: counted, logged, and refused once it no longer leads. */
final class Writes {
  private static final Log LOG = Log.of(Writes.class);

  private final KubernetesClient client;
  private final MeterRegistry metrics;

  private final BooleanSupplier mandate;

  Writes(KubernetesClient client, MeterRegistry metrics, BooleanSupplier mandate) {
    this.mandate = mandate;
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

  /** Sets the value at a JSON pointer. False if the resource has changed since it was read. */
  boolean status(HasMetadata resource, String path, Object value) {
    LOG.debug(
        "status-write",
        "kind",
        resource.getKind(),
        "namespace",
        Strings.nullToEmpty(resource.getMetadata().getNamespace()),
        "name",
        resource.getMetadata().getName());
    count(resource.getKind(), "status");
    return Patches.inStatus(client, resource, path, value);
  }

  /** Creates it, or replaces its spec and annotations if it has a version and still is of that. */
  void defaultResource(Class<? extends HasMetadata> kind, GenericKubernetesResource resource) {
    LOG.info("default-resource-write", "kind", resource.getKind());
    count(resource.getKind(), "spec");
    var target =
        client
            .genericKubernetesResources(ResourceDefinitionContext.fromResourceType(kind))
            .resource(resource);
    if (resource.getMetadata().getResourceVersion() == null) {
      target.fieldValidation(Validation.STRICT).create();
    } else {
      Patches.specAndAnnotationsIfUnchanged(target, resource);
    }
  }

  void configMap(ConfigMap map) {
    LOG.info("config-map-write", "name", map.getMetadata().getName());
    count("ConfigMap", "spec");
    if (map.getMetadata().getResourceVersion() == null) {
      client.resource(map).create();
    } else {
      client.resource(map).update();
    }
  }

  void event(Event event) {
    count("Event", "spec");
    client.resource(event).create();
  }

  private <S extends Record> HasMetadata create(MaglevResource<S> resource, String name, S spec) {
    resource.define(name, spec);
    return client.resource(resource).fieldValidation(Validation.STRICT).create();
  }

  private void count(String kind, String part) {
    if (!mandate.getAsBoolean()) {
      throw new KubernetesClientException("this operator no longer leads");
    }
    metrics.counter("maglev.operator.writes", "kind", kind, "part", part).increment();
  }
}
