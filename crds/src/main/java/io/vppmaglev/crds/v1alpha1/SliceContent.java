package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Frontends, and all that they refer to. Every name in here is qualified. */
public record SliceContent(
    @JsonPropertyDescription("Frontends in their last accepted form, by name.namespace.")
        Map<String, ServedFrontend> frontends,
    @JsonPropertyDescription(
            "The backends of those frontends, grouped by what they have in common.")
        List<BackendSet> backends,
    @JsonPropertyDescription(
            "The checks of those backends in their last valid form, by name.namespace.")
        Map<String, HealthCheckSpec> healthChecks,
    @JsonPropertyDescription(
            "True if backends and checks are in earlier forms, because the present ones are too"
                + " large. They then yield to those of other slices.")
        boolean outdated) {

  public SliceContent asOutdated() {
    return new SliceContent(frontends, backends, healthChecks, true);
  }

  /** Backends that differ only in their address. Grouping them halves the size of a slice. */
  public record BackendSet(
      @JsonPropertyDescription("The backends' check. They are static without one.")
          @Nullable String healthCheck,
      @JsonPropertyDescription("The backends' state. Enabled if absent.")
          BackendSpec.@Nullable State state,
      @JsonPropertyDescription("Addresses by name.namespace.") Map<String, String> addresses) {}
}
