package io.vppmaglev.core.config;

import com.google.common.collect.ImmutableSortedMap;
import java.util.NavigableMap;

/**
 * One failover tier of a frontend.
 *
 * @param backends weights by backend name; empty when a cluster's selector matches nothing
 */
public record Pool(String name, NavigableMap<String, Weight> backends) {
  public Pool {
    if (name.isEmpty()) {
      throw new InvalidConfigException("name", "a pool needs a name");
    }
    backends = ImmutableSortedMap.copyOf(backends);
  }
}
