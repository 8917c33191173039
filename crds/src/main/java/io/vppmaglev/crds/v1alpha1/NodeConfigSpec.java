package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import java.util.List;

/** What one node is to serve. */
@JsonClassDescription("What the node is to serve.")
public record NodeConfigSpec(
    @JsonPropertyDescription("The NodeGroup whose Frontends the node serves.") @Size(max = 253)
        String nodeGroup,
    @JsonPropertyDescription(
            "True if the group no longer selects the Node, or either is gone. The node goes on"
                + " serving the group until this resource is deleted.")
        boolean retained,
    @JsonPropertyDescription("Settings for all health checks.") CheckerSpec healthChecker,
    @JsonPropertyDescription("Settings for VPP's lb plugin, with this node's source addresses.")
        LbSpec lb,
    @JsonPropertyDescription("The ConfigSlices that together hold the node's frontends.")
        @Size(min = 1)
        List<String> slices,
    @JsonPropertyDescription(
            "The group's revision when the node joined it. The agent does not act on earlier ones.")
        long sinceRevision) {}
