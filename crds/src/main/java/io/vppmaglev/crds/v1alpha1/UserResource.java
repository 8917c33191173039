package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** A resource that people write, and whose status the operator answers in. */
public abstract class UserResource<S extends Record> extends MaglevResource<S> {
  private @Nullable ResourceStatus status;

  UserResource(Class<S> specType) {
    super(specType);
  }

  /** Null if there is none, or none that can be read. */
  @JsonPropertyDescription("What the operator made of the spec.")
  public final @Nullable ResourceStatus getStatus() {
    return status;
  }

  @JsonSetter("status")
  final void readStatus(JsonNode json) {
    status = Json.readOrNull(json, ResourceStatus.class);
  }
}
