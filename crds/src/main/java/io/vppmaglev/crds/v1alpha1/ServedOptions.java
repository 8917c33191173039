package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.vppmaglev.core.config.FailOpen;
import io.vppmaglev.core.config.FrontendOptions;
import io.vppmaglev.core.text.GoDuration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a frontend does when its backends fail or leave, as agents get it. */
public record ServedOptions(
    @JsonPropertyDescription(
            "Which backends serve when none is up: those that served last, or those whose host"
                + " answers at all. None if absent.")
        @Nullable Candidates failOpen,
    @JsonPropertyDescription("How long a backend keeps its flows once it gets no new ones.")
        @Nullable String drainTimeout) {
  /** The backends that a frontend fails open to. */
  public enum Candidates {
    @JsonProperty("LastServing")
    LAST_SERVING,
    @JsonProperty("Answering")
    ANSWERING
  }

  /** Null for the defaults, which take no room in a slice. */
  public static @Nullable ServedOptions of(FrontendOptions options) {
    return options.equals(FrontendOptions.DEFAULT)
        ? null
        : new ServedOptions(
            options.failOpen() == FailOpen.OFF
                ? null
                : Candidates.valueOf(options.failOpen().name()),
            options.drainTimeout().map(GoDuration::format).orElse(null));
  }

  FrontendOptions toConfig() {
    return new FrontendOptions(
        failOpen == null ? FailOpen.OFF : FailOpen.valueOf(failOpen.name()),
        Optional.ofNullable(drainTimeout).map(GoDuration::parse));
  }
}
