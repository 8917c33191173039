package io.vppmaglev.lab.vpp;

import com.google.common.base.CharMatcher;
import com.google.common.net.InetAddresses;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the simulated plugin's {@code show} commands print, to the byte as in VPP. */
final class LbCli {
  private final LbPlugin lb;
  private final SimulatedDialect dialect;
  private final SystemCli system;

  LbCli(LbPlugin lb, SimulatedDialect dialect) {
    this.lb = lb;
    this.dialect = dialect;
    system = new SystemCli(lb, dialect);
  }

  /** The output, or empty for a command that the simulator does not know. */
  Optional<String> run(String command) {
    String line = CharMatcher.whitespace().trimAndCollapseFrom(command, ' ');
    return switch (line) {
      case "show lb" -> Optional.of(summary());
      case "show lb vips brief" ->
          Optional.of(lb.vips().stream().map(LbCli::brief).collect(Collectors.joining()));
      case "show lb vips verbose" ->
          Optional.of(lb.vips().stream().map(this::details).collect(Collectors.joining()));
      default -> system.run(line);
    };
  }

  private String summary() {
    return "lb_main ip4-src-address: %s \n ip6-src-address: %s \n #vips: %d\n #ass: %d\n"
            .formatted(
                lb.conf().ipv4Source(),
                InetAddresses.toAddrString(lb.conf().ipv6Source().toIpv6()),
                lb.vips().size() + 1,
                lb.vips().stream().mapToInt(vip -> vip.servers.size()).sum())
        + (lb.flowTable() == 0
            ? ""
            : "core 0\n  timeout: %ds\n  usage: 0 / %d\n"
                .formatted(lb.conf().flowTimeout(), lb.flowTable() + 3));
  }

  private static String brief(LbVip vip) {
    LbKey key = vip.spec.key();
    return "%s %s new_size:%d #as:%d%s%s\n"
        .formatted(
            type(vip),
            key.toVipKey().prefix(),
            vip.spec.buckets(),
            vip.servers.size(),
            vip.used ? "" : " removed",
            key.port() == 0 ? "" : "  protocol:%d port:%d ".formatted(key.protocol(), key.port()));
  }

  private static String type(LbVip vip) {
    return (vip.spec.key().isIpv4() ? "ip4-" : "ip6-")
        + vip.spec.encap().name().toLowerCase(Locale.ROOT);
  }

  private String details(LbVip vip) {
    LbWrite.AddVip spec = vip.spec;
    LbKey key = spec.key();
    var out = new StringBuilder();
    out.append(
        " %s [%d] %s%s%s\n  new_size:%d\n"
            .formatted(
                type(vip),
                vip.index,
                key.toVipKey().prefix(),
                spec.sticky() ? " src_ip_sticky" : "",
                vip.used ? "" : " removed",
                spec.buckets()));
    if (key.port() != 0) {
      out.append("  protocol:%d port:%d\n".formatted(key.protocol(), key.port()));
    }
    out.append(
        switch (spec.encap()) {
          case GRE4, GRE6 -> "";
          case L3DSR -> "  dscp:" + spec.dscp() + "\n";
          // VPP swaps this port's bytes, and forgets to end the line.
          case NAT4, NAT6 ->
              "  type:clusterip port:%d target_port:%d"
                  .formatted(Integer.reverseBytes(key.port()) >>> 16, spec.targetPort());
        });
    out.append("  counters:\n");
    for (VipCounter counter : VipCounter.values()) {
      out.append("    %s: %d\n".formatted(counter.label(), lb.stats().total(counter, vip.index)));
    }
    out.append("  #as:").append(vip.servers.size()).append('\n');
    Map<Ip46, Integer> buckets = vip.buckets();
    for (LbServer server : vip.servers.values()) {
      out.append("    ")
          .append(dialect.serverLine(server, buckets.getOrDefault(server.address, 0)))
          .append('\n');
    }
    return out.append('\n').toString();
  }
}
