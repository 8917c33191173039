package io.vppmaglev.agent.probe;

import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.Thresholds;
import io.vppmaglev.core.health.RiseFall;
import io.vppmaglev.core.text.Text;
import java.util.Optional;

/**
 * What the probes of one backend have come to. It changes only when there is news.
 *
 * @param presence counts, by the same thresholds, whether the backend's host answers at all
 * @param result the probe that last moved a counter, or failed in a new way
 * @param notSent why the latest probe could not leave this host
 */
public record ProbeProgress(
    RiseFall health, RiseFall presence, Optional<ProbeResult> result, Optional<String> notSent) {
  public static ProbeProgress start(Thresholds thresholds) {
    return new ProbeProgress(
        RiseFall.start(thresholds), RiseFall.start(thresholds), Optional.empty(), Optional.empty());
  }

  /** The progress after one more probe. */
  public ProbeProgress after(ProbeResult latest, Probe probe) {
    RiseFall nextHealth = health.after(latest.code().passed());
    RiseFall nextPresence = presence.after(latest.answered(probe));
    boolean news =
        !nextHealth.equals(health)
            || !nextPresence.equals(presence)
            || notSent.isPresent()
            || result.isEmpty()
            || result.get().code() != latest.code();
    return news
        ? new ProbeProgress(nextHealth, nextPresence, Optional.of(latest), Optional.empty())
        : this;
  }

  /** The progress after a probe that could not be sent, which moves no counter. */
  public ProbeProgress afterNotSent(String cause) {
    return new ProbeProgress(health, presence, result, Optional.of(Text.printable(cause)));
  }
}
