package io.vppmaglev.agent.sync;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.FlushCause;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.sync.DesiredServer.Eviction;
import io.vppmaglev.agent.sync.DesiredServer.Standing;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.failover.BackendHealth;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.failover.Reachability;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What one frontend should be in VPP: a pure function of a snapshot.
 *
 * @param loopsBack the addresses that may not be servers at all; none is in {@code servers}
 * @param judged whether every backend has a verdict, or cannot be probed
 * @param waiting whether a first result that is still to come could change which pool serves
 * @param keepsShape whether the VIP that VPP holds is to stay, although its shape differs
 */
record DesiredVip(
    String name,
    Frontend frontend,
    NavigableMap<IpAddress, DesiredServer> servers,
    Predicate<IpAddress> loopsBack,
    Failover.Mode mode,
    boolean judged,
    boolean waiting,
    boolean keepsShape) {
  /**
   * Works the VIP out.
   *
   * @param awaited whether a backend without a verdict is still being waited for
   * @param carrying the servers that VPP gives new flows in its place now
   */
  static DesiredVip of(
      String name, Snapshot snapshot, Predicate<BackendStatus> awaited, Set<IpAddress> carrying) {
    Frontend frontend = snapshot.frontend(name);
    Failover failover = snapshot.failover(name);
    var evictions = new EvictionRule(frontend, failover, snapshot);
    int active =
        failover.mode() == Failover.Mode.FAILING_OPEN
            ? Integer.MAX_VALUE
            : failover.weightedPool().orElse(Integer.MAX_VALUE);
    // Servers are not given up for successors that cannot be probed, however long that lasts.
    boolean irreplaceable =
        failover.mode() == Failover.Mode.NONE
            && !frontend
                .backendNames()
                .map(backend -> snapshot.backend(backend).backend().address())
                .collect(toSet())
                .containsAll(carrying);
    Map<IpAddress, List<String>> upByAddress = upByAddress(frontend, snapshot);
    var servers = new TreeMap<IpAddress, DesiredServer>();
    boolean judged = true;
    boolean waiting = false;
    for (int index = 0; index < frontend.pools().size(); index++) {
      Pool pool = frontend.pools().get(index);
      for (var member : pool.backends().entrySet()) {
        BackendStatus backend = snapshot.backend(member.getKey());
        IpAddress address = backend.backend().address();
        BackendHealth health = snapshot.health(name, backend);
        if (health.reachability().loopsBack()) {
          continue;
        }
        int weight = failover.effectiveWeight(index, backend.name()).value();
        boolean pending =
            health.state() == BackendState.UNKNOWN
                && (health.isUnprobed() ? irreplaceable : awaited.test(backend));
        Standing standing =
            weight > 0
                ? Standing.SERVING
                : idle(member.getValue(), health, pending, index > active);
        judged &= health.state() != BackendState.UNKNOWN || health.isUnprobed();
        waiting |= standing == Standing.UNDECIDED && index < active;
        var flushes = new ArrayList<FlushCause>();
        // The flows of an address are also those of any healthy backend that shares it.
        List<String> healthy = upByAddress.getOrDefault(address, List.of());
        boolean alone = Collections.frequency(healthy, backend.name()) == healthy.size();
        backend
            .flushes()
            .forEach(
                (entered, cause) -> {
                  if (alone && evictions.isCause(entered)) {
                    flushes.add(cause);
                  }
                });
        snapshot
            .weightOverrides()
            .flushOf(name, pool.name(), backend.name())
            .ifPresent(flushes::add);
        Eviction eviction =
            weight == 0 && (alone || health.reachability() == Reachability.NO_ROUTE)
                ? evictions.of(backend, health.reachability())
                : Eviction.NONE;
        servers.merge(
            address, new DesiredServer(weight, standing, flushes, eviction), DesiredServer::merge);
      }
    }
    return new DesiredVip(
        name,
        frontend,
        servers,
        address -> snapshot.reachability(address).loopsBack(),
        failover.mode(),
        judged,
        waiting,
        false);
  }

  private static Map<IpAddress, List<String>> upByAddress(Frontend frontend, Snapshot snapshot) {
    var up = new HashMap<IpAddress, List<String>>();
    for (Pool pool : frontend.pools()) {
      for (String name : pool.backends().keySet()) {
        BackendStatus backend = snapshot.backend(name);
        if (backend.verdict() == BackendState.UP) {
          up.computeIfAbsent(backend.backend().address(), _ -> new ArrayList<>()).add(name);
        }
      }
    }
    return up;
  }

  /** The standing of a backend without a weight. */
  private static Standing idle(
      Weight configured, BackendHealth health, boolean pending, boolean behindActivePool) {
    boolean fit = health.state() == BackendState.UP && health.reachability() == Reachability.ROUTED;
    if (!configured.isPositive() || !(pending || fit)) {
      return Standing.OUT;
    }
    return pending && !behindActivePool ? Standing.UNDECIDED : Standing.STANDBY;
  }

  /** Whether some server gets new flows, and VPP can reach it. */
  boolean forwards() {
    return mode == Failover.Mode.HEALTHY || mode == Failover.Mode.FAILING_OPEN;
  }

  /** The servers that are to get new flows. */
  Set<IpAddress> serving() {
    return Maps.filterValues(servers, server -> server.weight() > 0).keySet();
  }

  DesiredVip inHeldShape() {
    return new DesiredVip(name, frontend, servers, loopsBack, mode, judged, waiting, true);
  }

  DesiredVip without(Set<IpAddress> left) {
    return new DesiredVip(
        name,
        frontend,
        new TreeMap<>(Maps.filterKeys(servers, address -> !left.contains(address))),
        loopsBack,
        mode,
        judged,
        waiting,
        keepsShape);
  }

  VipKey key() {
    return VipKeys.of(frontend.listener());
  }

  /** The encapsulation follows the backends' family, so a frontend without any has no opinion. */
  Optional<Encap> encap() {
    return servers.isEmpty() ? Optional.empty() : Optional.of(encapTowards(servers.firstKey()));
  }

  VipShape shape(Encap encap) {
    return new VipShape(encap, frontend.buckets().count(), frontend.srcIpSticky());
  }

  static Encap encapTowards(IpAddress server) {
    return server.family() == Family.IPV4 ? Encap.GRE4 : Encap.GRE6;
  }
}
