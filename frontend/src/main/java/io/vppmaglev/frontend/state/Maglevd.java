package io.vppmaglev.frontend.state;

import io.vppmaglev.proto.AgentStatus;
import java.util.List;

/**
 * An agent as a whole, and whether it answers.
 *
 * @param lastSeenUnixMs when it last answered, while it does not; otherwise 0
 */
public record Maglevd(
    String name,
    String address,
    boolean discovered,
    boolean connected,
    String error,
    long lastSeenUnixMs,
    String version,
    String configSource,
    boolean configLoaded,
    String configError,
    String warmupPhase,
    Vpp vpp,
    int backends,
    long backendsUp,
    Routes routes) {
  /** What stands in the way of an agent's routes. */
  public record Routes(boolean drained, String error) {
    static Routes of(AgentStatus status) {
      var routes = status.getRoutes();
      return new Routes(
          routes.getDrainedByCommand() || routes.getDrainedByAnnotation(), routes.getError());
    }
  }

  /** An agent's connection to VPP: connected, disconnected, or none if it runs without. */
  public record Vpp(
      String state, String version, String error, String notice, List<String> warnings) {
    static Vpp of(AgentStatus status) {
      String absent = status.getWarmupPhase().isEmpty() ? "none" : "disconnected";
      return new Vpp(
          status.hasVpp() ? "connected" : absent,
          status.getVpp().getVersion(),
          status.getVppError(),
          status.getVpp().getNotice(),
          List.copyOf(status.getVppWarningsList()));
    }
  }
}
