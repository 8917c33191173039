package io.vppmaglev.crds.client;

import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.vppmaglev.crds.v1alpha1.Json;
import java.util.List;
import java.util.Map;

/**
 * Replaces a resource's spec or status and nothing else, so that it also works on a resource whose
 * other part this release cannot read.
 */
public final class Patches {
  private static final PatchContext JSON_PATCH = PatchContext.of(PatchType.JSON);

  /**
   * CRDs of an earlier release would otherwise drop fields silently, and break a slice's checksum.
   */
  private static final PatchContext STRICT_JSON_PATCH =
      new PatchContext.Builder()
          .withPatchType(PatchType.JSON)
          .withFieldValidation("Strict")
          .build();

  /** Stops the server from recording who wrote each key, which doubles the size of a slice. */
  private static final Map<String, Object> NO_OWNERS =
      set("/metadata/managedFields", List.of(Map.of()));

  private Patches() {}

  /** Replaces the spec, whatever has happened to the resource since it was read. */
  public static <R extends HasMetadata> R spec(KubernetesClient client, R resource, Record spec) {
    return client
        .resource(resource)
        .patch(STRICT_JSON_PATCH, Json.canonical(List.of(set("/spec", spec))));
  }

  /** Replaces the spec, or fails with a conflict if the resource has changed since it was read. */
  public static <R extends HasMetadata> R specIfUnchanged(
      KubernetesClient client, R resource, Record spec) {
    return client
        .resource(resource)
        .patch(
            STRICT_JSON_PATCH,
            Json.canonical(List.of(guard(resource), NO_OWNERS, set("/spec", spec))));
  }

  /** The same with the annotations, both taken from the edited copy of a resource. */
  public static void specAndAnnotationsIfUnchanged(
      Resource<GenericKubernetesResource> target, GenericKubernetesResource edited) {
    target.patch(
        STRICT_JSON_PATCH,
        Json.canonical(
            List.of(
                guard(edited),
                set("/metadata/annotations", edited.getMetadata().getAnnotations()),
                set("/spec", edited.get("spec")))));
  }

  /**
   * Replaces the status, unless the resource has changed or gone since it was read. The caller's
   * watch is then about to say so.
   */
  public static void status(KubernetesClient client, HasMetadata resource, Record status) {
    var _ = inStatus(client, resource, "/status", status);
  }

  /** As {@link #status}, for the value at a JSON pointer. False if it was not written. */
  public static boolean inStatus(
      KubernetesClient client, HasMetadata resource, String path, Object value) {
    try {
      client
          .resource(resource)
          .subresource("status")
          .patch(JSON_PATCH, Json.canonical(List.of(guard(resource), set(path, value))));
      return true;
    } catch (KubernetesClientException e) {
      if (e.getCode() != 404 && e.getCode() != 409) {
        throw e;
      }
      return false;
    }
  }

  private static Map<String, Object> guard(HasMetadata resource) {
    return set("/metadata/resourceVersion", resource.getMetadata().getResourceVersion());
  }

  private static Map<String, Object> set(String path, Object value) {
    return Map.of("op", "add", "path", path, "value", value);
  }
}
