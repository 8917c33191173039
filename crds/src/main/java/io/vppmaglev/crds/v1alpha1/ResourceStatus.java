package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Size;
import io.vppmaglev.crds.schema.KeyedBy;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The status of every kind that people write. */
public record ResourceStatus(
    @JsonPropertyDescription("The metadata.generation that this status describes.") @Min(0)
        @Nullable Long observedGeneration,
    @JsonPropertyDescription(
            "Accepted on every kind, and ResolvedRefs on all but HealthCheck. Ready and Overridden"
                + " on a Backend or Frontend; Programmed and WeightsHonoured on a Frontend."
                + " A paused, disabled or unused Backend has InService in place of Ready.")
        @KeyedBy("type")
        @Size(max = 16)
        @Nullable List<StatusCondition> conditions,
    @JsonPropertyDescription(
            "What the nodes say: Up, Down, Unknown, or Mixed if they disagree. A Frontend can also"
                + " be Unserved, and a Backend Paused, Disabled or Unused.")
        @Size(max = 32)
        @Nullable String state,
    @JsonPropertyDescription("The pool that gets new flows; several if the nodes disagree.")
        @Size(max = 1024)
        @Nullable String activePool,
    @JsonPropertyDescription(
            "How many of the group's nodes have this generation in VPP, such as 2/3.")
        @Size(max = 32)
        @Nullable String nodesProgrammed,
    @JsonPropertyDescription("How many of the nodes that use the backend find it up, such as 2/3.")
        @Size(max = 32)
        @Nullable String nodesUp) {

  /** A status with conditions alone. */
  public ResourceStatus(
      @Nullable Long observedGeneration, @Nullable List<StatusCondition> conditions) {
    this(observedGeneration, conditions, null, null, null, null);
  }

  public Optional<StatusCondition> condition(String type) {
    return Fields.orEmpty(conditions).stream().filter(each -> each.type().equals(type)).findFirst();
  }
}
