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
            "Accepted on every kind; ResolvedRefs on all but HealthCheck; Programmed on a"
                + " Frontend.")
        @KeyedBy("type")
        @Size(max = 16)
        @Nullable List<StatusCondition> conditions) {

  public Optional<StatusCondition> condition(String type) {
    return Fields.orEmpty(conditions).stream().filter(each -> each.type().equals(type)).findFirst();
  }
}
