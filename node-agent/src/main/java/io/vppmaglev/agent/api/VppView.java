package io.vppmaglev.agent.api;

import static java.util.Comparator.comparing;

import com.google.common.collect.ImmutableSortedMap;
import io.vppmaglev.agent.stats.TrafficCounters;
import io.vppmaglev.agent.sync.LbState;
import io.vppmaglev.agent.sync.VppConnection;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.VPPInfo;
import io.vppmaglev.proto.VPPLBAS;
import io.vppmaglev.proto.VPPLBConf;
import io.vppmaglev.proto.VPPLBCounters;
import io.vppmaglev.proto.VPPLBState;
import io.vppmaglev.proto.VPPLBVIP;
import io.vppmaglev.proto.VPPLBVIPCounters;
import io.vppmaglev.vpp.HeapUsage;
import io.vppmaglev.vpp.MemoryReading;
import io.vppmaglev.vpp.RouteTraffic;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VppInfo;
import java.util.Comparator;
import java.util.Optional;

/** VPP as messages. */
final class VppView {
  private static final Comparator<VipKey> ORDER =
      Comparator.<VipKey, IpAddress>comparing(key -> new IpAddress(key.address()))
          .thenComparingInt(VipKey::protocol)
          .thenComparingInt(VipKey::port);

  private VppView() {}

  static VPPInfo info(VppConnection connection, Optional<TrafficCounters.Reading> counters) {
    VppInfo vpp = connection.info();
    HeapUsage heap =
        counters
            .flatMap(TrafficCounters.Reading::memory)
            .map(MemoryReading::mainHeap)
            .orElse(new HeapUsage(0, 0, 0));
    return VPPInfo.newBuilder()
        .setVersion(vpp.version())
        .setBuildDate(vpp.buildDate())
        .setBuildDirectory(vpp.buildDirectory())
        .setPid((int) vpp.pid())
        .setBoottimeUnixNs(
            counters.flatMap(TrafficCounters.Reading::bootTime).map(Wire::nanos).orElse(0L))
        .setConnectedUnixNs(Wire.nanos(connection.since()))
        .setWeightsSupported(vpp.weighted())
        .setHeapSizeBytes(heap.size())
        .setHeapUsedBytes(heap.size() - heap.free())
        .setNotice(vpp.weighted() ? "" : VppConnection.NO_WEIGHTS)
        .build();
  }

  static VPPLBState state(LbState state) {
    VPPLBState.Builder reply = VPPLBState.newBuilder();
    state
        .conf()
        .ifPresent(
            conf ->
                reply.setConf(
                    VPPLBConf.newBuilder()
                        .setIp4SrcAddress(new IpAddress(conf.ipv4Source()).toString())
                        .setIp6SrcAddress(new IpAddress(conf.ipv6Source()).toString())
                        .setStickyBucketsPerCore(conf.stickyBucketsPerCore())
                        .setFlowTimeoutSeconds(conf.flowTimeoutSeconds())));
    return reply
        .addAllVips(
            state.vips().stream().sorted(comparing(Vip::key, ORDER)).map(VppView::vip).toList())
        .build();
  }

  static VPPLBCounters counters(TrafficCounters.Reading reading) {
    VPPLBCounters.Builder reply =
        VPPLBCounters.newBuilder().setReadUnixNs(Wire.nanos(reading.at()));
    ImmutableSortedMap.copyOf(reading.vips(), ORDER.thenComparingInt(VipKey::prefixLength))
        .forEach(
            (key, packets) -> {
              RouteTraffic route =
                  reading.routes().getOrDefault(key.address(), new RouteTraffic(0, 0));
              reply.addVips(
                  VPPLBVIPCounters.newBuilder()
                      .setPrefix(key.prefix())
                      .setProtocol(key.protocolName())
                      .setPort(key.port())
                      .setNextPacket(packets.next())
                      .setFirstPacket(packets.first())
                      .setUntrackedPacket(packets.untracked())
                      .setNoServer(packets.noServer())
                      .setPackets(route.packets())
                      .setBytes(route.bytes()));
            });
    return reply.build();
  }

  private static VPPLBVIP vip(Vip vip) {
    return VPPLBVIP
        .newBuilder()
        .setPrefix(vip.key().prefix())
        .setProtocol(vip.key().protocolName())
        .setPort(vip.key().port())
        .setEncap(Text.label(vip.shape().encap()))
        .setBuckets(vip.shape().buckets())
        .setSrcIpSticky(vip.shape().srcIpSticky())
        .addAllApplicationServers(
            vip.servers().stream()
                .sorted(comparing(server -> new IpAddress(server.address())))
                .map(VppView::server)
                .toList())
        .build();
  }

  private static VPPLBAS server(Server server) {
    return VPPLBAS
        .newBuilder()
        .setAddress(new IpAddress(server.address()).toString())
        .setWeight(server.inUse() ? server.weight() : 0)
        .setInUse(server.inUse())
        .setBuckets(server.buckets())
        .setFlows(server.flows())
        .build();
  }
}
