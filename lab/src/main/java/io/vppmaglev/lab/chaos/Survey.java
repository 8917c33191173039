package io.vppmaglev.lab.chaos;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.net.InetAddresses;
import io.vppmaglev.lab.fabric.ClientHost;
import io.vppmaglev.lab.fabric.ClusterNode;
import io.vppmaglev.lab.vpp.RealVpp;
import io.vppmaglev.vpp.StatsSegment;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipPackets;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Looks for what TCP would hide: nodes that disagree, packets without a server, and VIPs or routes
 * that go and come back.
 */
final class Survey {
  private static final int FLOWS_PER_VIP = 8;
  private static final int FIRST_PORT = 2000;
  private static final int PORTS = 28_000;

  private final Testbed bed;
  private final ClientHost surveyor;
  private int compared;
  private int withdrawals;

  /** By VPP's process id, since a restart begins the counters and the indexes anew. */
  private final Map<Long, Reading> readings = new HashMap<>();

  private record Reading(List<Integer> vipIndexes, long serverless) {}

  Survey(Testbed bed) {
    this.bed = bed;
    surveyor = bed.fabric.addClient("surveyor");
  }

  /** Notes what the VPPs hold before the first fault. */
  void start() throws IOException {
    for (ClusterNode node : bed.nodes) {
      readings.put(node.balancer().vpp().pid(), read(node.balancer().vpp()));
    }
  }

  int flowsCompared() {
    return compared;
  }

  /** The violations since the last call. For when everything has converged. */
  List<String> after(Fault fault) throws IOException {
    var violations = new ArrayList<>(compareNodes());
    List<String> lost = bed.router.losses().stream().filter(Survey::concernsAVip).toList();
    if (lost.size() > withdrawals && !fault.movesFlows()) {
      violations.add("the router lost routes: " + lost.subList(withdrawals, lost.size()));
    }
    withdrawals = lost.size();
    for (ClusterNode node : bed.nodes) {
      RealVpp vpp = node.balancer().vpp();
      Reading now = read(vpp);
      Reading before = readings.getOrDefault(vpp.pid(), new Reading(now.vipIndexes(), 0));
      readings.put(vpp.pid(), now);
      if (!now.vipIndexes().equals(before.vipIndexes())) {
        violations.add("a VIP was recreated on " + node.name());
      }
      long dropped = now.serverless() - before.serverless();
      if (dropped > 0 && fault != Fault.RESTART_VPP) {
        violations.add(dropped + " packets met a VIP without a server on " + node.name());
      }
    }
    return violations;
  }

  /** Sends the same flows through each node. Their ports are new, so no flow table knows them. */
  private List<String> compareNodes() throws IOException {
    int count = FLOWS_PER_VIP * Intent.VIPS.size();
    ListMultimap<Integer, String> workers = ArrayListMultimap.create();
    for (ClusterNode node : bed.nodes) {
      bed.fabric.router().pin(surveyor, node.balancer());
      for (int flow = compared; flow < compared + count; flow++) {
        workers.put(flow, surveyor.fetch(port(flow), vip(flow)).worker());
      }
    }
    compared += count;
    return workers.keySet().stream()
        .filter(
            flow ->
                Set.copyOf(workers.get(flow)).size() > 1
                    || !bed.intent.serving(vip(flow)).keySet().containsAll(workers.get(flow)))
        .map(
            flow ->
                "the nodes sent port %s of %s to %s, where %s serve"
                    .formatted(
                        port(flow), vip(flow), workers.get(flow), bed.intent.serving(vip(flow))))
        .toList();
  }

  private static Reading read(RealVpp vpp) throws IOException {
    List<Vip> vips = vpp.vips();
    List<Integer> indexes =
        Intent.VIPS.stream()
            .flatMap(vip -> Convergence.vipsAt(vips, vip.getAddress()))
            .map(Vip::index)
            .toList();
    try (var stats = StatsSegment.open(vpp.statsSocket(), Duration.ofSeconds(20))) {
      return new Reading(
          indexes,
          stats.read(Set.copyOf(indexes), Set.of()).vips().values().stream()
              .mapToLong(VipPackets::noServer)
              .sum());
    }
  }

  private static boolean concernsAVip(String loss) {
    return Intent.VIPS.stream()
        .anyMatch(vip -> loss.endsWith(" " + InetAddresses.toAddrString(vip.getAddress())));
  }

  private static int port(int flow) {
    return FIRST_PORT + flow % PORTS;
  }

  private static InetSocketAddress vip(int flow) {
    return Intent.VIPS.get(flow % Intent.VIPS.size());
  }
}
