package io.vppmaglev.lab.chaos;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.lab.fabric.ClusterNode;
import io.vppmaglev.lab.vpp.RealVpp;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.Vip;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Waits until the VPPs and the router hold what is intended, and throws if they do not get there.
 */
final class Convergence {
  private static final Duration LIMIT = Duration.ofSeconds(90);

  /** Each look makes VPP list everything. */
  private static final Duration PAUSE = Duration.ofMillis(200);

  private final Testbed bed;
  private int markerPort = 1000;

  Convergence(Testbed bed) {
    this.bed = bed;
  }

  /** Makes an edit, and does not wait for it. */
  void moveMarker() {
    bed.cluster.apply(Intent.marker(++markerPort));
  }

  /** Needs every part to work: a new edit has to reach both VPPs, past any warmup. */
  void awaitEverything() {
    moveMarker();
    for (ClusterNode node : bed.nodes) {
      await(
          "the marker's ports on " + node.name(),
          List.of(markerPort),
          () ->
              vipsAt(node.balancer().vpp().vips(), InetAddress.ofLiteral(Intent.MARKER))
                  .map(vip -> vip.key().port())
                  .toList());
      await(
          "the ballast's servers on " + node.name(),
          Intent.BALLAST_BACKENDS,
          () -> held(node.balancer().vpp().vips(), Intent.BALLAST).size());
    }
    awaitServers();
    awaitRoutes(bed.nodes);
  }

  /** Needs neither the operator nor the API server. */
  void awaitServers() {
    Map<InetSocketAddress, Map<InetAddress, Integer>> intended =
        Maps.toMap(Intent.VIPS, this::intended);
    for (ClusterNode node : bed.nodes) {
      await(
          "the servers on " + node.name(),
          intended,
          () -> {
            List<Vip> vips = node.balancer().vpp().vips();
            return Maps.toMap(Intent.VIPS, vip -> held(vips, vip));
          });
    }
  }

  void awaitRoutes(List<ClusterNode> nodes) {
    for (InetSocketAddress vip : Intent.VIPS) {
      await(
          "the next hops of " + vip,
          nodes.stream().map(ClusterNode::name).toList(),
          () -> bed.fabric.router().nextHops(vip.getAddress()));
    }
  }

  static <T> void await(String what, T expected, Supplier<T> look) {
    long deadline = System.nanoTime() + LIMIT.toNanos();
    for (T seen = look.get(); !expected.equals(seen); seen = look.get()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException(
            "%s: after %s s, found %s in place of %s"
                .formatted(what, LIMIT.toSeconds(), seen, expected));
      }
      Uninterruptibles.sleepUninterruptibly(PAUSE);
    }
  }

  static Stream<Vip> vipsAt(List<Vip> vips, InetAddress address) {
    return vips.stream().filter(vip -> vip.key().address().equals(address));
  }

  private Map<InetAddress, Integer> intended(InetSocketAddress vip) {
    boolean weighted = RealVpp.find().isPresent();
    var servers = new HashMap<InetAddress, Integer>();
    bed.intent
        .serving(vip)
        .forEach(
            (worker, weight) ->
                servers.put(bed.address(worker).facing(vip.getAddress()), weighted ? weight : 100));
    return servers;
  }

  private static Map<InetAddress, Integer> held(List<Vip> vips, InetSocketAddress target) {
    return vipsAt(vips, target.getAddress())
        .filter(vip -> vip.key().port() == target.getPort())
        .flatMap(vip -> vip.servers().stream())
        .filter(server -> server.inUse() && server.weight() > 0)
        .collect(Collectors.toMap(Server::address, Server::weight));
  }
}
