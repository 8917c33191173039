package io.vppmaglev.core.config;

import io.vppmaglev.core.text.Text;
import java.util.Optional;

/**
 * Settings for all health checks.
 *
 * @param transitionHistory how many transitions each backend remembers
 * @param netns the network namespace to probe from, by its name under /var/run/netns
 */
public record CheckerSettings(int transitionHistory, Optional<String> netns) {
  public static final CheckerSettings DEFAULT = new CheckerSettings(5, Optional.empty());

  public CheckerSettings {
    Require.between("transition-history", transitionHistory, 1, 10_000);
    if (netns.isPresent() && !netns.get().matches("(?!\\.\\.?$)[^/\\p{Cntrl}]{1,255}")) {
      throw new InvalidConfigException(
          "netns",
          "must be a name under /var/run/netns, not a path, got " + Text.quote(netns.get()));
    }
  }
}
