package io.vppmaglev.core.config;

import io.vppmaglev.core.text.Text;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;

/** A VIP and the pools that serve it, in order of preference. */
public record Frontend(
    String description,
    Listener listener,
    boolean srcIpSticky,
    boolean flushOnDown,
    Buckets buckets,
    List<Pool> pools,
    FrontendOptions options) {
  public Frontend {
    pools = List.copyOf(pools);
    if (pools.isEmpty()) {
      throw new InvalidConfigException("pools", "a frontend needs at least one pool");
    }
    var names = new HashSet<String>();
    for (int i = 0; i < pools.size(); i++) {
      if (!names.add(pools.get(i).name())) {
        throw new InvalidConfigException(
            List.of(
                new Problem(
                    List.of("pools", "[" + i + "]", "name"),
                    "two pools are named " + Text.quote(pools.get(i).name()))));
      }
    }
  }

  /** A frontend with the default options. */
  public Frontend(
      String description,
      Listener listener,
      boolean srcIpSticky,
      boolean flushOnDown,
      Buckets buckets,
      List<Pool> pools) {
    this(description, listener, srcIpSticky, flushOnDown, buckets, pools, FrontendOptions.DEFAULT);
  }

  /** The backends of every pool, each once. */
  public Stream<String> backendNames() {
    return pools.stream().flatMap(pool -> pool.backends().keySet().stream()).distinct();
  }

  public Frontend withPools(List<Pool> replacement) {
    return new Frontend(
        description, listener, srcIpSticky, flushOnDown, buckets, replacement, options);
  }
}
