package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Namespaced;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.vppmaglev.core.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What all our kinds share. Reading one never fails: a single exception would end the watch for
 * every resource of the kind, so a spec that cannot be read fails only when it is asked for.
 */
@JsonDeserialize(using = JsonDeserializer.None.class)
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonPropertyOrder({"apiVersion", "kind", "metadata", "spec"})
public abstract class MaglevResource<S extends Record> implements HasMetadata {
  public static final String GROUP = "vpp-maglev.io";
  static final String VERSION = "v1alpha1";
  static final String CATEGORY = "maglev";

  private final Class<S> specType;
  private ObjectMeta metadata = new ObjectMeta();
  private @Nullable S spec;
  private String whyUnreadable = "spec: is required";

  MaglevResource(Class<S> specType) {
    this.specType = specType;
  }

  /** What an agent calls a resource. A namespace has no dots, so no two resources share this. */
  public static String qualify(String name, String namespace) {
    return name + "." + namespace;
  }

  /** The name, qualified if the kind has namespaces. */
  public final String qualifiedName() {
    return this instanceof Namespaced
        ? qualify(metadata.getName(), metadata.getNamespace())
        : metadata.getName();
  }

  /**
   * The spec, with every required field present.
   *
   * @throws IllegalArgumentException with a sentence for the user, if it could not be read
   */
  public final S spec() {
    if (spec == null) {
      throw new IllegalArgumentException(whyUnreadable);
    }
    return spec;
  }

  /** Null if the spec could not be read. */
  public final @Nullable S getSpec() {
    return spec;
  }

  @JsonSetter("spec")
  final void readSpec(JsonNode json) {
    try {
      verify(json);
      spec = Json.read("spec", json, specType);
    } catch (IllegalArgumentException e) {
      spec = null;
      whyUnreadable = Text.reason(e);
    }
  }

  /** Checks a spec as it is stored, with the fields that this release does not know. */
  void verify(JsonNode json) {}

  /** Makes this a resource that is yet to be created. */
  public final void define(String name, S spec) {
    metadata.setName(name);
    this.spec = spec;
  }

  @Override
  public final ObjectMeta getMetadata() {
    return metadata;
  }

  /**
   * Drops the records of who applied what: nothing here reads them, and they are most of a cache.
   */
  @Override
  public final void setMetadata(ObjectMeta metadata) {
    metadata.setManagedFields(List.of());
    metadata.getAnnotations().remove("kubectl.kubernetes.io/last-applied-configuration");
    this.metadata = metadata;
  }

  @Override
  public final void setApiVersion(String version) {}
}
