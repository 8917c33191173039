package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Size;
import io.vppmaglev.crds.schema.Holds;
import io.vppmaglev.crds.schema.Holds.Form;
import org.jspecify.annotations.Nullable;

/** Kubernetes' standard condition. */
public record StatusCondition(
    @JsonPropertyDescription("The aspect that this condition describes.") @Size(min = 1, max = 316)
        String type,
    @JsonPropertyDescription("True, False or Unknown.")
        @Pattern("^(True|False|Unknown)$")
        @Size(max = 7)
        String status,
    @JsonPropertyDescription("The cause, as one word for programs.") @Size(min = 1, max = 1024)
        String reason,
    @JsonPropertyDescription("The cause, for people.") @Size(max = 32768) String message,
    @JsonPropertyDescription("The metadata.generation that this condition describes.") @Min(0)
        @Nullable Long observedGeneration,
    @JsonPropertyDescription("When status last changed.") @Holds(Form.TIMESTAMP)
        String lastTransitionTime) {}
