package io.vppmaglev.agent.health;

import java.util.List;
import java.util.Set;

/**
 * A new snapshot, and how it differs from the last.
 *
 * @param frontends those whose weights or flushes may have changed; all of them on a new config
 */
public record Update(
    Snapshot snapshot, boolean reconfigured, Set<String> frontends, List<HealthEvent> events) {}
