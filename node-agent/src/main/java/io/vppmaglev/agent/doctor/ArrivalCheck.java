package io.vppmaglev.agent.doctor;

import com.google.common.collect.Maps;
import io.vppmaglev.agent.route.RouteStatus;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipPackets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Whether routers are told to send packets here, and whether any have come. */
final class ArrivalCheck {
  private ArrivalCheck() {}

  static void announcing(Findings findings, RouteStatus routes) {
    String check = "announcing";
    routes
        .error()
        .ifPresent(
            error ->
                findings.failure(check, error, "ip route show table " + routes.table().orElse(0)));
    if (routes.drainedByCommand()) {
      findings.warning(check, "the node is drained by command", "maglevc set node undrain");
    }
    if (routes.drainedByAnnotation()) {
      findings.warning(
          check,
          "the node is drained by annotation",
          "kubectl annotate node NODE vpp-maglev.io/drain-");
    }
    if (!routes.drained() && routes.error().isEmpty() && !routes.withheld().isEmpty()) {
      findings.warning(
          check,
          "not announced, since VPP cannot serve them: " + Findings.some(routes.withheld()),
          "mend the failures below, and the routes follow");
    }
    findings.otherwiseOk(
        check,
        routes.table().isPresent()
            ? "addresses in table " + routes.table().getAsInt() + ": " + routes.announced()
            : "there is no announce.table, so routers need routes of your own");
  }

  static void traffic(Findings findings, Map<VipKey, VipPackets> vips, boolean announces) {
    String check = "traffic";
    var packets = new TreeMap<IpAddress, Long>();
    vips.forEach(
        (key, counted) ->
            packets.merge(
                new IpAddress(key.address()),
                counted.first() + counted.next() + counted.untracked(),
                Long::sum));
    List<IpAddress> idle = List.copyOf(Maps.filterValues(packets, count -> count == 0).keySet());
    if (!idle.isEmpty()) {
      findings.warning(
          check,
          "no packet has ever reached VPP for " + Findings.some(idle),
          (announces
                  ? "birdc show protocols; birdc show route table all"
                  : "on the router: ip route add " + idle.getFirst() + " via THIS_NODE")
              + ". If tcpdump -ni any dst "
              + idle.getFirst()
              + " shows packets, Linux keeps them: ip rule; ip route show table 47; iptables -S"
              + " FORWARD");
    }
    long dropped = vips.values().stream().mapToLong(VipPackets::noServer).sum();
    if (dropped > 0) {
      findings.warning(
          check,
          "since it started, VPP has dropped " + dropped + " packets for want of a server",
          "maglevc show vpp lb counters, twice, to see whether that goes on");
    }
    findings.otherwiseOk(
        check, vips.isEmpty() ? "VPP has no VIP" : "packets have reached every address");
  }
}
