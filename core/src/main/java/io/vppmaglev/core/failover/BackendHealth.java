package io.vppmaglev.core.failover;

import io.vppmaglev.core.health.BackendState;
import java.util.Optional;

/**
 * All that failover goes by, for one backend of one frontend.
 *
 * @param probe what became of its latest probes
 * @param outage empty unless it has been up, and has failed since
 * @param inherited whether VPP was found giving it the frontend's traffic
 */
public record BackendHealth(
    BackendState verdict,
    Contact probe,
    Reachability reachability,
    Optional<Outage> outage,
    boolean inherited) {
  /** Whether probes reach a backend's host, whatever they find there. */
  public enum Contact {
    ANSWERS,
    SILENT,
    /** The fault lies with the host that probes. */
    NOT_SENT
  }

  /** A backend of which only the verdict is known. */
  public static BackendHealth of(BackendState verdict) {
    return new BackendHealth(verdict, Contact.SILENT, Reachability.ROUTED, Optional.empty(), false);
  }

  /** The verdict, except that a backend that cannot be probed keeps the traffic that it has. */
  public BackendState state() {
    return isUnprobed() && inherited ? BackendState.UP : verdict;
  }

  /** Whether it has no verdict, and will get none until probes can be sent. */
  public boolean isUnprobed() {
    return verdict == BackendState.UNKNOWN && probe == Contact.NOT_SENT;
  }
}
