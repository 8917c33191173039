package io.vppmaglev.crds.v1alpha1;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import io.vppmaglev.core.config.Backend;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.HealthCheck;
import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** What a group serves, by qualified name, whichever slices it is in. */
public record Catalog(
    Map<String, ServedFrontend> frontends,
    Map<String, BackendSpec> backends,
    Map<String, HealthCheckSpec> healthChecks) {
  public static final Catalog EMPTY = new Catalog(Map.of(), Map.of(), Map.of());

  /** Joins slices. Where they disagree, an outdated one yields, and then the older. */
  public static Catalog of(Collection<ConfigSliceSpec> slices) {
    var all = new Catalog(new TreeMap<>(), new HashMap<>(), new HashMap<>());
    for (ConfigSliceSpec slice :
        slices.stream()
            .sorted(
                Comparator.comparing((ConfigSliceSpec each) -> !each.content().outdated())
                    .thenComparingLong(ConfigSliceSpec::revision))
            .toList()) {
      all.frontends.putAll(slice.content().frontends());
      all.healthChecks.putAll(slice.content().healthChecks());
      for (SliceContent.BackendSet set : slice.content().backends()) {
        set.addresses()
            .forEach(
                (name, address) ->
                    all.backends.put(
                        name, new BackendSpec(address, set.healthCheck(), set.state())));
      }
    }
    return all;
  }

  /** Some of the frontends, with all that they refer to, in a form that depends on nothing else. */
  public SliceContent slice(Collection<String> frontendNames) {
    var chosen = new TreeMap<String, ServedFrontend>();
    frontendNames.forEach(name -> chosen.put(name, requireNonNull(frontends.get(name), name)));
    var sets = new LinkedHashMap<BackendSpec, SliceContent.BackendSet>();
    var checks = new TreeMap<String, HealthCheckSpec>();
    for (String name :
        chosen.values().stream()
            .flatMap(ServedFrontend::backendNames)
            .distinct()
            .sorted()
            .toList()) {
      BackendSpec backend = backend(name);
      String check = backend.healthCheck();
      sets.computeIfAbsent(
              new BackendSpec("", check, backend.state()),
              _ -> new SliceContent.BackendSet(check, backend.state(), new TreeMap<>()))
          .addresses()
          .put(name, backend.address());
      if (check != null) {
        checks.put(check, requireNonNull(healthChecks.get(check), check));
      }
    }
    return new SliceContent(chosen, List.copyOf(sets.values()), checks, false);
  }

  /** The family of a frontend's backends; empty if it has none. */
  public Optional<Family> familyOf(ServedFrontend frontend) {
    return frontend
        .backendNames()
        .findFirst()
        .map(name -> IpAddress.parse(backend(name).address()).family());
  }

  /**
   * One node's config. It lacks the frontends whose backends are of a family that the node has no
   * GRE source for, and the backends that only those use.
   */
  public Config toConfig(NodeConfigSpec node) {
    LbSettings lb = node.toLbSettings();
    var served = new TreeMap<String, Frontend>();
    var servers = new TreeMap<String, Backend>();
    var checks = new TreeMap<String, HealthCheck>();
    frontends.forEach(
        (name, frontend) -> {
          if (familyOf(frontend).map(family -> lb.source(family).isPresent()).orElse(true)) {
            served.put(name, frontend.toConfig());
            frontend
                .backendNames()
                .forEach(
                    member -> servers.computeIfAbsent(member, _ -> backend(member).toConfig()));
          }
        });
    Set<String> used =
        servers.values().stream().flatMap(server -> server.healthCheck().stream()).collect(toSet());
    Maps.filterKeys(healthChecks, used::contains)
        .forEach((name, check) -> checks.put(name, check.toConfig()));
    return new Config(
        node.healthChecker().toConfig(), lb, checks, servers, served, node.toAnnounce());
  }

  private BackendSpec backend(String name) {
    BackendSpec backend = backends.get(name);
    if (backend == null) {
      throw new IllegalArgumentException("no slice holds the backend " + Text.quote(name));
    }
    return backend;
  }
}
