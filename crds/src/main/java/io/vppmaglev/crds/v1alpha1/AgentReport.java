package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How an agent, its VPP and its backends are doing. */
public record AgentReport(
    @JsonPropertyDescription("The warmup phase: HandsOff, Releasing or Done.") @Size(max = 32)
        String phase,
    @JsonPropertyDescription("Whether the agent is connected to VPP.") boolean vppConnected,
    @JsonPropertyDescription("The version of the VPP that it is connected to.") @Size(max = 64)
        @Nullable String vppVersion,
    @JsonPropertyDescription("Whether that VPP has weights.") @Nullable Boolean vppWeighted,
    @JsonPropertyDescription(
            "The Lease that the agent renews, as namespace/name. Absent if it may not write one.")
        @Size(max = 320)
        @Nullable String lease,
    @JsonPropertyDescription(
            "Each frontend's active pool, as Pool0 to Pool15, or FailOpen0 to FailOpen15 while it"
                + " fails open; or else NoRoute, Down or Unknown.")
        Census frontends,
    @JsonPropertyDescription("Each backend's state: Up, Down, Paused, Disabled or Unknown.")
        Census backends,
    @JsonPropertyDescription("The first 256 frontends with a weight that was set on this node.")
        @Size(max = NodeConfigStatus.MOST_LISTED)
        @Nullable List<String> overriddenFrontends,
    @JsonPropertyDescription("The first 256 backends with a state that was set on this node.")
        @Size(max = NodeConfigStatus.MOST_LISTED)
        @Nullable List<String> overriddenBackends,
    @JsonPropertyDescription("The node's routes. Absent without announce.table or a drain.")
        @Nullable RouteReport routes,
    @JsonPropertyDescription("Why backends are down, not probed, or out of VPP's reach.")
        @Size(max = BackendProblem.MOST_LISTED)
        @Nullable List<BackendProblem> backendProblems,
    @JsonPropertyDescription("Trouble with VPP that concerns the node as a whole.") @Size(max = 16)
        @Nullable List<String> warnings,
    @JsonPropertyDescription(
            "The first 256 addresses of VPP's interfaces. A Node whose InternalIP is among them is"
                + " no backend of Services.")
        @Size(max = NodeConfigStatus.MOST_LISTED)
        @Nullable List<String> vppAddresses) {

  /** Agents' Leases have this label, set to "true". */
  public static final String LEASE_LABEL = MaglevResource.GROUP + "/agent";

  public static final String PHASE_DONE = "Done";
  public static final String UP = "Up";
  public static final String DOWN = "Down";
  public static final String UNKNOWN = "Unknown";
  public static final String NO_ROUTE = "NoRoute";

  /** With {@link #BACKEND_BYTES}, keeps a NodeConfig under 512 KiB. */
  public static final int FRONTEND_BYTES = 32 * 1024;

  public static final int BACKEND_BYTES = 160 * 1024;

  private static final String POOL = "Pool";
  private static final String FAIL_OPEN = "FailOpen";
  private static final Pattern POOL_STATE =
      Pattern.compile("(?:" + POOL + "|" + FAIL_OPEN + ")([0-9]{1,2})");

  /** A report that has found no problem. */
  public AgentReport(
      String phase,
      boolean vppConnected,
      @Nullable String vppVersion,
      @Nullable Boolean vppWeighted,
      @Nullable String lease,
      Census frontends,
      Census backends,
      @Nullable List<String> overriddenFrontends,
      @Nullable List<String> overriddenBackends,
      @Nullable RouteReport routes) {
    this(
        phase,
        vppConnected,
        vppVersion,
        vppWeighted,
        lease,
        frontends,
        backends,
        overriddenFrontends,
        overriddenBackends,
        routes,
        null,
        null,
        null);
  }

  /** A report without routes. */
  public AgentReport(
      String phase,
      boolean vppConnected,
      @Nullable String vppVersion,
      @Nullable Boolean vppWeighted,
      @Nullable String lease,
      Census frontends,
      Census backends,
      @Nullable List<String> overriddenFrontends,
      @Nullable List<String> overriddenBackends) {
    this(
        phase,
        vppConnected,
        vppVersion,
        vppWeighted,
        lease,
        frontends,
        backends,
        overriddenFrontends,
        overriddenBackends,
        null);
  }

  /** What is left of the report in a CRD that has no place for problems, warnings and addresses. */
  public AgentReport withoutFindings() {
    return new AgentReport(
        phase,
        vppConnected,
        vppVersion,
        vppWeighted,
        lease,
        frontends,
        backends,
        overriddenFrontends,
        overriddenBackends,
        routes);
  }

  /** The state of a frontend that serves from the pool with this index. */
  public static String servingFrom(int pool) {
    return POOL + pool;
  }

  /** The state of a frontend that fails open to the pool with this index. */
  public static String failingOpenTo(int pool) {
    return FAIL_OPEN + pool;
  }

  public static boolean isFailingOpen(String state) {
    return state.startsWith(FAIL_OPEN);
  }

  /** The index of the pool that a frontend in this state serves from. */
  public static OptionalInt activePool(String state) {
    Matcher serving = POOL_STATE.matcher(state);
    return serving.matches()
        ? OptionalInt.of(Integer.parseInt(serving.group(1)))
        : OptionalInt.empty();
  }
}
