package io.vppmaglev.agent.source;

import io.vppmaglev.core.config.Config;
import java.util.Map;

/**
 * How far VPP has been brought in line with one config.
 *
 * @param config the very object that the source delivered
 * @param frontends an outcome for each of its frontends, by name
 */
public record SyncReport(Config config, Map<String, Outcome> frontends) {
  /** Like {@code equals}, but a config counts only as itself, which is also far cheaper to tell. */
  @SuppressWarnings("ReferenceEquality")
  public boolean saysTheSameAs(SyncReport other) {
    return config == other.config && frontends.equals(other.frontends);
  }

  /** Where one frontend stands. */
  public sealed interface Outcome {}

  /** VPP holds the frontend as configured, whether or not any backend is up. */
  public record Programmed() implements Outcome {}

  /** Not yet: the agent is warming up, waits for first verdicts, or cannot reach VPP. */
  public record Pending(String reason) implements Outcome {}

  /** VPP refused a change, which is being retried. */
  public record Refused(String reason) implements Outcome {}
}
