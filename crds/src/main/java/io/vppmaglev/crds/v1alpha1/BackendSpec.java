package io.vppmaglev.crds.v1alpha1;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.vppmaglev.core.config.AdminState;
import io.vppmaglev.core.config.Backend;
import io.vppmaglev.crds.schema.Holds;
import io.vppmaglev.crds.schema.Holds.Form;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A server. */
@JsonClassDescription("Where the server is, and how it is checked.")
public record BackendSpec(
    @JsonPropertyDescription("The server's IPv4 or IPv6 address.") @Holds(Form.ADDRESS)
        String address,
    @JsonPropertyDescription(
            "The name of a HealthCheck in this namespace. Without one the backend is static: never"
                + " probed, and always up.")
        @Holds(Form.RESOURCE_NAME)
        @Nullable String healthCheck,
    @JsonPropertyDescription(
            "Paused stops probes and new flows, and lets existing flows finish. Disabled also"
                + " flushes them.")
        @Default("Enabled")
        @Nullable State state) {

  /** What the backend's owner wants of it. */
  public enum State {
    @JsonProperty("Enabled")
    ENABLED,
    @JsonProperty("Paused")
    PAUSED,
    @JsonProperty("Disabled")
    DISABLED
  }

  /** The backend, or an {@link IllegalArgumentException} that names the field at fault. */
  public Backend toConfig() {
    return new Backend(
        Fields.address("spec.address", address),
        Optional.ofNullable(healthCheck),
        AdminState.valueOf(requireNonNullElse(state, State.ENABLED).name()));
  }
}
