package io.vppmaglev.operator.resolve;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.v1alpha1.HealthCheckSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import io.vppmaglev.crds.v1alpha1.ProbeParams;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import io.vppmaglev.crds.v1alpha1.ServedFrontend.ServedPool;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** The Nodes as backends of Services. */
final class Workers {
  private static final String EXCLUDED = "node.kubernetes.io/exclude-from-external-load-balancers";

  final Map<String, HealthCheckSpec> checks = new HashMap<>();

  private final Map<Family, Map<String, IpAddress>> nodes = new EnumMap<>(Family.class);
  private final ListMultimap<String, Endpoint> endpoints;
  private final Published published;
  private final VipAddresses vips;

  Workers(Resources resources, Published published, VipAddresses vips) {
    this.vips = vips;
    this.published = published;
    endpoints = Multimaps.index(resources.services().endpoints(), Endpoint::service);
    checks.put(
        ServiceNames.KUBE_PROXY_CHECK,
        check(resources.services().settings().kubeProxyHealthPort()));
    resources
        .services()
        .services()
        .forEach(
            service ->
                service
                    .localHealthPort()
                    .ifPresent(port -> checks.put(ServiceNames.localCheck(service), check(port))));
    for (NodeFacts node : resources.nodes()) {
      if (!node.labels().containsKey(EXCLUDED)) {
        // GRE to an address of the Node's VPP would end there, and never reach kube-proxy.
        List<String> ofVpp =
            published.report(node.name()).map(NodeConfigStatus::vppAddresses).orElse(List.of());
        node.internalIps().stream()
            .filter(IpAddress::isLiteral)
            .map(IpAddress::parse)
            .filter(address -> !ofVpp.contains(address.toString()))
            .forEach(
                address ->
                    nodes
                        .computeIfAbsent(address.family(), _ -> new TreeMap<>())
                        .putIfAbsent(node.name(), address));
      }
    }
  }

  /**
   * The family of the tunnel. A change recreates the VIP, so the one in use stays while any node
   * has it.
   */
  Optional<Family> tunnel(Family vip, Group group, Optional<Family> inUse) {
    return inUse
        .filter(nodes::containsKey)
        .or(
            () ->
                nodes.keySet().stream()
                    .min(
                        comparing(
                                (Family family) ->
                                    group.nodes().stream()
                                        .anyMatch(
                                            node ->
                                                group.source(node, family, published).isEmpty()))
                            .thenComparing(family -> family != vip)));
  }

  /** The frontend with the pools that its Service has now. */
  Draft draft(ServiceFacts service, ServedFrontend frontend, Group group, Family tunnel) {
    Map<String, IpAddress> reachable =
        Maps.filterValues(
            nodes.getOrDefault(tunnel, Map.of()), address -> vips.fault(group, address).isEmpty());
    var servers = new TreeMap<String, Backends.Server>();
    Function<String, String> shared =
        node -> {
          String name = ServiceNames.node(node, tunnel);
          servers.put(
              name,
              new Backends.Server(
                  requireNonNull(reachable.get(node)), ServiceNames.KUBE_PROXY_CHECK, null));
          return name;
        };
    var pools = new ArrayList<ServedPool>();
    if (service.localHealthPort().isEmpty()) {
      pools.add(pool("nodes", HashMultiset.create(reachable.keySet()), shared));
    } else {
      String check = ServiceNames.localCheck(service);

      Family family = frontend.listener().address().family();
      pools.add(
          pool(
              "ready",
              hosts(service, family, true, reachable),
              node -> {
                String name = ServiceNames.localNode(service, node, tunnel);
                servers.put(
                    name, new Backends.Server(requireNonNull(reachable.get(node)), check, null));
                return name;
              }));
      // kube-proxy forwards to these, yet fails the Service's own check, which counts only the
      // ready.
      Multiset<String> terminating = hosts(service, family, false, reachable);
      if (!terminating.isEmpty()) {
        pools.add(pool("terminating", terminating, shared));
      }
    }
    return new Draft(
        new Placement(
            group.name(),
            frontend.withPools(pools),
            servers.isEmpty() ? Optional.empty() : Optional.of(tunnel)),
        servers);
  }

  /**
   * Each node, as often as it has endpoints. One that moves between slices is in both for a while.
   */
  private Multiset<String> hosts(
      ServiceFacts service, Family family, boolean ready, Map<String, IpAddress> reachable) {
    return endpoints.get(service.name()).stream()
        .distinct()
        .filter(endpoint -> endpoint.family() == family && endpoint.ready() == ready)
        .map(Endpoint::node)
        .filter(reachable::containsKey)
        .collect(toCollection(HashMultiset::create));
  }

  /**
   * The counts are not reduced: to VPP, weights on another scale are another table, which moves
   * flows.
   */
  private static ServedPool pool(
      String name, Multiset<String> hosts, Function<String, String> backend) {
    int most = hosts.entrySet().stream().mapToInt(Multiset.Entry::getCount).max().orElse(0);
    int full = Weight.FULL.value();
    var weights = new TreeMap<String, Integer>();
    hosts.forEachEntry(
        (node, count) ->
            weights.put(
                backend.apply(node), most <= full ? count : Math.ceilDiv(count * full, most)));
    return new ServedPool(name, weights, null, null);
  }

  private static HealthCheckSpec check(int port) {
    return new HealthCheckSpec(
        HealthCheckSpec.Type.HTTP,
        port,
        "2s",
        "500ms",
        null,
        "2s",
        2,
        3,
        null,
        null,
        new ProbeParams("/healthz", null, null, null, null, null, null, null));
  }
}
