package io.vppmaglev.agent.health;

import com.google.common.collect.Maps;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Weight;
import java.util.List;

/** A backend's place in one pool of one frontend. */
public record Member(String frontend, String pool, String backend) {
  /** Its configured weight; throws {@link RequestException} if the config has no such place. */
  public Weight weightIn(Config config) {
    List<Pool> pools = RequestException.find("frontend", frontend, config.frontends()).pools();
    return RequestException.find(
        "backend",
        backend,
        RequestException.find("pool", pool, Maps.uniqueIndex(pools, Pool::name)).backends());
  }
}
