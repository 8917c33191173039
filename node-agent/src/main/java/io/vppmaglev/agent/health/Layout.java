package io.vppmaglev.agent.health;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableListMultimap;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.net.IpAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One config, with the indexes that its snapshots share. */
final class Layout {
  private final Config config;
  private final Instant since;
  private final Map<String, Integer> positions;
  private final Set<IpAddress> vips;
  private final ImmutableListMultimap<String, String> frontendsByBackend;

  Layout(Config config, Instant since) {
    this.config = config;
    this.since = since;
    vips =
        config.frontends().values().stream()
            .map(frontend -> frontend.listener().address())
            .collect(toSet());
    positions = new HashMap<>();
    config.backends().keySet().forEach(name -> positions.put(name, positions.size()));
    var users = ImmutableListMultimap.<String, String>builder();
    config
        .frontends()
        .forEach(
            (name, frontend) ->
                frontend.backendNames().forEach(backend -> users.put(backend, name)));
    frontendsByBackend = users.build();
  }

  /** For a config with the same frontends and the same names of backends as the last. */
  Layout(Config config, Instant since, Layout last) {
    this.config = config;
    this.since = since;
    vips = last.vips;
    positions = last.positions;
    frontendsByBackend = last.frontendsByBackend;
  }

  Config config() {
    return config;
  }

  Instant since() {
    return since;
  }

  int position(String backend) {
    return RequestException.find("backend", backend, positions);
  }

  List<String> frontendsOf(String backend) {
    return frontendsByBackend.get(backend);
  }

  boolean isVip(IpAddress address) {
    return vips.contains(address);
  }
}
