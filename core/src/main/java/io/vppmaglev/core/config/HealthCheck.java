package io.vppmaglev.core.config;

import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import java.util.Optional;

/** How, how often and from where backends are probed. */
public record HealthCheck(
    Probe probe,
    Timing timing,
    Thresholds thresholds,
    Optional<IpAddress> ipv4Source,
    Optional<IpAddress> ipv6Source) {
  public HealthCheck {
    Require.family("probe-ipv4-src", ipv4Source, Family.IPV4);
    Require.family("probe-ipv6-src", ipv6Source, Family.IPV6);
  }

  /** The address to probe from; empty leaves the choice to the kernel. */
  public Optional<IpAddress> source(Family family) {
    return family == Family.IPV4 ? ipv4Source : ipv6Source;
  }
}
