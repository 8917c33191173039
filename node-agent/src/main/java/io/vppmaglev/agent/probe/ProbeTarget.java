package io.vppmaglev.agent.probe;

import io.vppmaglev.core.config.HealthCheck;
import io.vppmaglev.core.net.IpAddress;
import java.util.Optional;

/** All that shapes a backend's probes. While it stays equal, a reload leaves them running. */
public record ProbeTarget(IpAddress address, HealthCheck check, Optional<String> netns) {
  Optional<IpAddress> source() {
    return check.source(address.family());
  }
}
