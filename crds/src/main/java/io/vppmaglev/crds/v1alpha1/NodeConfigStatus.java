package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Size;
import io.vppmaglev.crds.schema.KeyedBy;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An agent's report. It lists only the exceptions, so it stays small however much is served. */
public record NodeConfigStatus(
    @JsonPropertyDescription("The metadata.generation that the agent runs.") @Min(0)
        long observedGeneration,
    @JsonPropertyDescription("The NodeGroup that revision belongs to.") @Size(max = 253)
        String nodeGroup,
    @JsonPropertyDescription("The highest revision among the ConfigSlices that the agent runs.")
        @Min(0)
        long revision,
    @JsonPropertyDescription("How many frontends those slices hold.") @Min(0) int frontends,
    @JsonPropertyDescription("How many of them VPP holds as configured.") @Min(0) int programmed,
    @JsonPropertyDescription("The first 256 of the others, failures first.")
        @KeyedBy("name")
        @Size(max = MOST_LISTED)
        @Nullable List<Unprogrammed> unprogrammed,
    @JsonPropertyDescription("How the agent, its VPP and its backends are doing.")
        @Nullable AgentReport agent,
    @JsonPropertyDescription(
            "From the operator: Selected, Fresh, Ready and, with routes, Announced.")
        @KeyedBy("type")
        @Size(max = 16)
        @Nullable List<StatusCondition> conditions) {

  public static final int MOST_LISTED = 256;

  /** A report on programming alone. */
  public NodeConfigStatus(
      long observedGeneration,
      String nodeGroup,
      long revision,
      int frontends,
      int programmed,
      @Nullable List<Unprogrammed> unprogrammed) {
    this(observedGeneration, nodeGroup, revision, frontends, programmed, unprogrammed, null, null);
  }

  public NodeConfigStatus withAgent(@Nullable AgentReport replacement) {
    return new NodeConfigStatus(
        observedGeneration,
        nodeGroup,
        revision,
        frontends,
        programmed,
        unprogrammed,
        replacement,
        conditions);
  }

  public Optional<StatusCondition> condition(String type) {
    return new ResourceStatus(null, conditions).condition(type);
  }

  /** The conditions are the operator's part, which an agent carries over as it finds them. */
  public NodeConfigStatus withConditions(@Nullable List<StatusCondition> replacement) {
    return new NodeConfigStatus(
        observedGeneration,
        nodeGroup,
        revision,
        frontends,
        programmed,
        unprogrammed,
        agent,
        replacement);
  }

  /** A frontend that VPP does not hold as configured. */
  public record Unprogrammed(
      @JsonPropertyDescription("The frontend, as name.namespace.") @Size(max = 512) String name,
      @JsonPropertyDescription("Pending, Refused or NoSourceAddress.") @Size(max = 64)
          String reason,
      @JsonPropertyDescription("The cause, for people.") @Size(max = 1024) String message) {
    public static final String PENDING = "Pending";
    public static final String REFUSED = "Refused";
    public static final String NO_SOURCE_ADDRESS = "NoSourceAddress";
  }

  /** Why a frontend of the reported revision may not be in VPP; empty if it is. */
  public Optional<Unprogrammed> obstacle(String frontend) {
    List<Unprogrammed> listed = Fields.orEmpty(unprogrammed);
    return listed.stream()
        .filter(each -> each.name().equals(frontend))
        .findFirst()
        .or(
            () ->
                programmed + listed.size() >= frontends
                    ? Optional.empty()
                    : Optional.of(
                        new Unprogrammed(
                            frontend,
                            Unprogrammed.PENDING,
                            "more frontends are waiting than the agent can list")));
  }

  /** The addresses that the node's VPP takes for itself, as far as they are reported. */
  public List<String> vppAddresses() {
    return agent == null ? List.of() : Fields.orEmpty(agent.vppAddresses());
  }
}
