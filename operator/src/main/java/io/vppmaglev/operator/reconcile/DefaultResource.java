package io.vppmaglev.operator.reconcile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Hashing;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vppmaglev.crds.v1alpha1.AddressPoolResource;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.crds.v1alpha1.UserResource;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A resource named "default" whose spec the operator is given, as by the chart. It is written when
 * it is missing or the given spec changes, so edits by hand last until then. It is never deleted.
 *
 * @param json the spec as given
 * @param keptFields those that stay as they are stored, where the spec lacks them
 */
public record DefaultResource(
    Class<? extends UserResource<?>> kind, String json, Set<String> keptFields) {
  static final String NAME = "default";
  private static final String CHECKSUM = MaglevResource.GROUP + "/values-checksum";
  private static final KubernetesSerialization JSON = new KubernetesSerialization();

  /** Throws an {@link IllegalArgumentException} that names the field at fault, if there is one. */
  public static DefaultResource nodeGroup(String json, boolean keepAnnounce) {
    var _ = parse(json, NodeGroupResource.class).spec().checked();
    return new DefaultResource(
        NodeGroupResource.class, json, keepAnnounce ? Set.of("announce") : Set.of());
  }

  /** Throws as {@link #nodeGroup} does. */
  public static DefaultResource addressPool(String json) {
    var _ = parse(json, AddressPoolResource.class).spec().checkedRanges();
    return new DefaultResource(AddressPoolResource.class, json, Set.of());
  }

  private static <R> R parse(String json, Class<R> kind) {
    return JSON.convertValue(Map.of("spec", fields(json)), kind);
  }

  private static Map<String, Object> fields(String json) {
    try {
      return new TreeMap<>(
          new ObjectMapper().readerForMapOf(Object.class).<Map<String, Object>>readValue(json));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("must be a spec in JSON: " + e.getOriginalMessage(), e);
    }
  }

  /** Whether the stored one was made by someone else, and is therefore left alone. */
  private static boolean isForeign(UserResource<?> stored) {
    return !stored.getMetadata().getAnnotations().containsKey(CHECKSUM);
  }

  /** What to write, if anything. */
  Optional<GenericKubernetesResource> next(Optional<? extends UserResource<?>> stored) {
    Map<String, Object> spec = fields(json);
    Map<?, ?> present =
        stored
            .flatMap(old -> Optional.ofNullable(old.getSpec()))
            .<Map<?, ?>>map(old -> JSON.convertValue(old, Map.class))
            .orElse(Map.of());
    String checksum = Hashing.sha256().hashString(json, UTF_8).toString();
    for (String field : keptFields) {
      if (!spec.containsKey(field) && present.get(field) != null) {
        spec.put(field, present.get(field));
        // The group is written once more when the field is no longer to be kept.
        checksum += "+" + field;
      }
    }
    if (stored.isPresent()
        && (isForeign(stored.get())
            || checksum.equals(stored.get().getMetadata().getAnnotations().get(CHECKSUM)))) {
      return Optional.empty();
    }
    var resource = new GenericKubernetesResource();
    resource.setApiVersion(HasMetadata.getApiVersion(kind));
    resource.setKind(HasMetadata.getKind(kind));
    resource.setMetadata(
        stored
            .map(old -> new ObjectMetaBuilder(old.getMetadata()))
            .orElseGet(() -> new ObjectMetaBuilder().withName(NAME))
            .addToAnnotations(CHECKSUM, checksum)
            .build());
    resource.setAdditionalProperty("spec", spec);
    return Optional.of(resource);
  }
}
