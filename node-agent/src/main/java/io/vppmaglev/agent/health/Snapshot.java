package io.vppmaglev.agent.health;

import com.google.common.collect.ImmutableList;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.failover.Failover;
import java.time.Instant;
import java.util.List;

/** Config, health and overrides at one moment. Immutable, so any thread may read it. */
public final class Snapshot {
  private final Layout layout;
  private final List<BackendStatus> backends;
  private final WeightOverrides overrides;

  Snapshot(Layout layout, List<BackendStatus> backends, WeightOverrides overrides) {
    this.layout = layout;
    this.backends = ImmutableList.copyOf(backends);
    this.overrides = overrides;
  }

  /** The config as its source delivered it, without overrides. */
  public Config config() {
    return layout.config();
  }

  /** When the agent took that config on. */
  public Instant configuredAt() {
    return layout.since();
  }

  /** All backends, by name. */
  public List<BackendStatus> backends() {
    return backends;
  }

  /** One backend; throws {@link RequestException} if there is none of that name. */
  public BackendStatus backend(String name) {
    return backends.get(layout.position(name));
  }

  /**
   * One frontend, with the operator's weights; throws {@link RequestException} if there is none.
   */
  public Frontend frontend(String name) {
    return overrides.appliedTo(name, RequestException.find("frontend", name, config().frontends()));
  }

  public Failover failover(String frontend) {
    return new Failover(frontend(frontend), name -> backend(name).verdict());
  }

  public WeightOverrides weightOverrides() {
    return overrides;
  }
}
