package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import io.vppmaglev.core.config.Announce;
import io.vppmaglev.core.config.LbSettings;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one node is to serve. */
@JsonClassDescription("What the node is to serve.")
public record NodeConfigSpec(
    @JsonPropertyDescription("The NodeGroup whose Frontends the node serves.") @Size(max = 253)
        String nodeGroup,
    @JsonPropertyDescription(
            "True if the group no longer selects the Node, or either is gone. The node goes on"
                + " serving the group until it is released.")
        boolean retained,
    @JsonPropertyDescription("Settings for all health checks.") CheckerSpec healthChecker,
    @JsonPropertyDescription("Settings for VPP's lb plugin, with this node's source addresses.")
        LbSpec lb,
    @JsonPropertyDescription("The ConfigSlices that together hold the node's frontends.")
        @Size(min = 1)
        List<String> slices,
    @JsonPropertyDescription(
            "The group's revision when the node joined it. The agent does not act on earlier ones.")
        long sinceRevision,
    @JsonPropertyDescription(
            "Yours to set on a retained node: true makes its agent remove every VIP. The operator"
                + " clears it when a group selects the Node again.")
        @Nullable Boolean released,
    @JsonPropertyDescription("Where the node keeps its routes.") @Nullable AnnounceSpec announce,
    @JsonPropertyDescription(
            "True while the Node's annotation vpp-maglev.io/drain withdraws its routes.")
        @Nullable Boolean drained,
    @JsonPropertyDescription(
            "The flow timeout, if it is above 120s. lb.flowTimeout is then 120s, the most that"
                + " older agents accept.")
        @Size(max = 64)
        @Nullable String longFlowTimeout) {
  private static final Duration LONGEST_FOR_ALL_AGENTS = Duration.ofMinutes(2);

  /** A spec whose flow timeout, however long, is given in {@code lb}. */
  public NodeConfigSpec(
      String nodeGroup,
      boolean retained,
      CheckerSpec healthChecker,
      LbSpec lb,
      List<String> slices,
      long sinceRevision,
      @Nullable Boolean released,
      @Nullable AnnounceSpec announce,
      @Nullable Boolean drained) {
    this(
        nodeGroup,
        retained,
        healthChecker,
        lb,
        slices,
        sinceRevision,
        released,
        announce,
        drained,
        null);
  }

  /** The same spec, in a form that agents which know no long flow timeouts can follow too. */
  public NodeConfigSpec forAllAgents() {
    return lb.toConfig().flowTimeout().compareTo(LONGEST_FOR_ALL_AGENTS) <= 0
        ? this
        : new NodeConfigSpec(
            nodeGroup,
            retained,
            healthChecker,
            lb.withFlowTimeout(LONGEST_FOR_ALL_AGENTS.toSeconds() + "s"),
            slices,
            sinceRevision,
            released,
            announce,
            drained,
            lb.flowTimeout());
  }

  /** Throws an {@link IllegalArgumentException} that names the field at fault, if there is one. */
  LbSettings toLbSettings() {
    return (longFlowTimeout == null ? lb : lb.withFlowTimeout(longFlowTimeout)).toConfig();
  }

  /** A node without routes. */
  public NodeConfigSpec(
      String nodeGroup,
      boolean retained,
      CheckerSpec healthChecker,
      LbSpec lb,
      List<String> slices,
      long sinceRevision,
      @Nullable Boolean released) {
    this(nodeGroup, retained, healthChecker, lb, slices, sinceRevision, released, null, null);
  }

  /** A node that is not released. */
  public NodeConfigSpec(
      String nodeGroup,
      boolean retained,
      CheckerSpec healthChecker,
      LbSpec lb,
      List<String> slices,
      long sinceRevision) {
    this(nodeGroup, retained, healthChecker, lb, slices, sinceRevision, null);
  }

  /** Throws an {@link IllegalArgumentException} that names the field at fault, if there is one. */
  Announce toAnnounce() {
    return new Announce(AnnounceSpec.tableOf(announce), Boolean.TRUE.equals(drained));
  }

  /** Whether the node has left its group, and someone has confirmed that it is to serve nothing. */
  public boolean servesNothing() {
    return retained && Boolean.TRUE.equals(released);
  }
}
