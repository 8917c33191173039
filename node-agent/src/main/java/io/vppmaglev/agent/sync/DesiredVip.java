package io.vppmaglev.agent.sync;

import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.FlushCause;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.sync.DesiredServer.Standing;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.failover.FlushRule;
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
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What one frontend should be in VPP: a pure function of a snapshot.
 *
 * @param judged whether every backend has a verdict
 * @param waiting whether a first result that is still to come could change which pool serves
 */
record DesiredVip(
    String name,
    Frontend frontend,
    NavigableMap<IpAddress, DesiredServer> servers,
    boolean judged,
    boolean waiting) {
  /** {@code awaited} says whether a backend without a verdict is still being waited for. */
  static DesiredVip of(String name, Snapshot snapshot, Predicate<BackendStatus> awaited) {
    Frontend frontend = snapshot.frontend(name);
    var failover = new Failover(frontend, backend -> snapshot.backend(backend).verdict());
    int active = failover.activePool().orElse(Integer.MAX_VALUE);
    Map<IpAddress, List<String>> upByAddress = upByAddress(frontend, snapshot);
    var servers = new TreeMap<IpAddress, DesiredServer>();
    boolean judged = true;
    boolean waiting = false;
    for (int index = 0; index < frontend.pools().size(); index++) {
      Pool pool = frontend.pools().get(index);
      for (var member : pool.backends().entrySet()) {
        BackendStatus backend = snapshot.backend(member.getKey());
        IpAddress address = backend.backend().address();
        boolean pending = backend.verdict() == BackendState.UNKNOWN && awaited.test(backend);
        Standing standing = standing(member.getValue(), backend.verdict(), pending, index > active);
        judged &= backend.verdict() != BackendState.UNKNOWN;
        waiting |= standing == Standing.UNDECIDED && index < active;
        var flushes = new ArrayList<FlushCause>();
        // The flows of an address are also those of any healthy backend that shares it.
        List<String> healthy = upByAddress.getOrDefault(address, List.of());
        if (Collections.frequency(healthy, backend.name()) == healthy.size()) {
          for (var flush : backend.flushes().entrySet()) {
            if (FlushRule.flushes(flush.getKey(), frontend)) {
              flushes.add(flush.getValue());
            }
          }
        }
        snapshot
            .weightOverrides()
            .flushOf(name, pool.name(), backend.name())
            .ifPresent(flushes::add);
        servers.merge(
            address,
            new DesiredServer(
                failover.effectiveWeight(index, backend.name()).value(), standing, flushes),
            DesiredServer::merge);
      }
    }
    return new DesiredVip(name, frontend, servers, judged, waiting);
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

  private static Standing standing(
      Weight configured, BackendState verdict, boolean pending, boolean behindActivePool) {
    if (!configured.isPositive() || !(pending || verdict == BackendState.UP)) {
      return Standing.OUT;
    }
    if (behindActivePool) {
      return Standing.STANDBY;
    }
    return pending ? Standing.UNDECIDED : Standing.SERVING;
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
