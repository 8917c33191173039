package io.vppmaglev.crds.v1alpha1;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Size;
import io.vppmaglev.core.config.CheckerSettings;
import org.jspecify.annotations.Nullable;

/** Settings for all health checks of a node. */
public record CheckerSpec(
    @JsonPropertyDescription(
            "The network namespace to probe from, by its name under /var/run/netns. Defaults to the"
                + " agent's own.")
        @Pattern("^[^/\\x00-\\x1f\\x7f]*$")
        @Size(max = 255)
        @Nullable String netns,
    @JsonPropertyDescription("How many state changes each backend remembers.")
        @Default("5")
        @Min(1)
        @Max(10_000)
        @Nullable Integer transitionHistory) {

  /** The settings, or an {@link IllegalArgumentException} that names the field at fault. */
  public CheckerSettings toConfig() {
    return Fields.at(
        "spec.healthChecker",
        () ->
            new CheckerSettings(
                requireNonNullElse(transitionHistory, CheckerSettings.DEFAULT.transitionHistory()),
                Fields.nonEmpty(netns)));
  }
}
