package io.vppmaglev.cli.client;

import io.vppmaglev.proto.VPPInfo;
import io.vppmaglev.proto.VPPLBConf;
import io.vppmaglev.proto.VPPLBCounters;
import io.vppmaglev.proto.VPPLBState;
import io.vppmaglev.proto.VPPLBVIP;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** VPP as text. */
final class VppPages {
  private VppPages() {}

  static void info(Page page, VPPInfo vpp) {
    page.field("version", vpp.getVersion())
        .field("build date", vpp.getBuildDate())
        .field("pid", vpp.getPid())
        .field(
            "uptime",
            vpp.getBoottimeUnixNs() == 0
                ? "unknown (no stats segment)"
                : Times.since(vpp.getBoottimeUnixNs()))
        .field(
            "connected",
            Times.stamp(vpp.getConnectedUnixNs())
                + " ("
                + Times.since(vpp.getConnectedUnixNs())
                + " ago)")
        .field(
            "main heap",
            vpp.getHeapSizeBytes() == 0
                ? ""
                : (vpp.getHeapUsedBytes() >> 20)
                    + " of "
                    + (vpp.getHeapSizeBytes() >> 20)
                    + " MiB used")
        .field("weights", vpp.getWeightsSupported() ? "supported" : vpp.getNotice());
  }

  static void state(Page page, VPPLBState state) {
    if (state.hasConf()) {
      VPPLBConf conf = state.getConf();
      page.field("ipv4-src-address", conf.getIp4SrcAddress())
          .field("ipv6-src-address", conf.getIp6SrcAddress())
          .field("sticky buckets", conf.getStickyBucketsPerCore() + " per core")
          .field("flow-timeout", conf.getFlowTimeoutSeconds() + "s");
    }
    page.field("vips", state.getVipsCount());
    for (VPPLBVIP vip : state.getVipsList()) {
      page.line("")
          .heading(
              vip.getPrefix()
                  + " "
                  + ports(vip.getProtocol(), vip.getPort())
                  + ", "
                  + vip.getEncap()
                  + ", "
                  + vip.getBuckets()
                  + " buckets"
                  + (vip.getSrcIpSticky() ? ", src-ip-sticky" : ""));
      page.table(
          "  ",
          List.of("server", "weight", "buckets", "flows"),
          vip.getApplicationServersList().stream()
              .map(
                  server ->
                      List.of(
                          server.getAddress(),
                          server.getInUse() ? Integer.toString(server.getWeight()) : "deleted",
                          Integer.toString(server.getBuckets()),
                          Long.toUnsignedString(server.getFlows())))
              .toList());
    }
  }

  static void counters(Page page, VPPLBCounters counters) {
    page.table(
        "",
        List.of("vip", "port", "first", "next", "untracked", "no-server", "packets", "bytes"),
        counters.getVipsList().stream()
            .map(
                vip ->
                    Stream.concat(
                            Stream.of(vip.getPrefix(), ports(vip.getProtocol(), vip.getPort())),
                            LongStream.of(
                                    vip.getFirstPacket(),
                                    vip.getNextPacket(),
                                    vip.getUntrackedPacket(),
                                    vip.getNoServer(),
                                    vip.getPackets(),
                                    vip.getBytes())
                                .mapToObj(Long::toUnsignedString))
                        .toList())
            .toList());
  }

  private static String ports(String protocol, int port) {
    return port == 0 ? "any" : protocol + "/" + port;
  }
}
