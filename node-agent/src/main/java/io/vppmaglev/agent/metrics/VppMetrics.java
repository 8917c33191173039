package io.vppmaglev.agent.metrics;

import com.google.common.collect.ImmutableMap;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.source.VppWarning;
import io.vppmaglev.agent.stats.TrafficCounters;
import io.vppmaglev.agent.sync.VppConnection;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.vpp.HeapUsage;
import io.vppmaglev.vpp.MemoryReading;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VppInfo;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The families about VPP: the connection, what it holds, and its traffic. */
final class VppMetrics {
  private VppMetrics() {}

  static void writeConnection(VppWriter writer, Families out) {
    var phase = out.gauge("maglev_warmup_phase", "1 for the phase that the warmup is in, else 0.");
    Phase present = writer.phase();
    for (Phase each : Phase.values()) {
      phase.add(each == present, "phase", Text.label(each));
    }
    Optional<VppConnection> connection = writer.connection();
    out.gauge("maglev_vpp_connected", "1 if there is a live connection to VPP, else 0.")
        .add(connection.isPresent());
    var warnings =
        out.gauge("maglev_vpp_warning", "1 for each kind of trouble with VPP as a whole, else 0.");
    List<VppWarning> standing = writer.condition().warnings();
    for (VppWarning.Kind kind : VppWarning.Kind.values()) {
      warnings.add(
          standing.stream().anyMatch(warning -> warning.kind() == kind), "kind", Text.label(kind));
    }
    connection.ifPresent(
        live -> {
          VppInfo info = live.info();
          out.gauge("maglev_vpp_connected_seconds", "Age of the connection to VPP.")
              .add(age(live.since()));
          out.gauge(
                  "maglev_vpp_weights_supported",
                  "0 if this VPP counts all weights above 0 as equal, else 1.")
              .add(info.weighted());
          out.info("maglev_vpp", "The VPP that the agent is connected to.")
              .add(
                  "version",
                  info.version(),
                  "build_date",
                  info.buildDate(),
                  "pid",
                  Long.toString(info.pid()));
        });
  }

  static void writeHoldings(Snapshot snapshot, VppWriter writer, Families out) {
    var programmed =
        out.gauge("maglev_frontend_programmed", "1 if VPP holds a frontend as configured, else 0.");
    snapshot
        .config()
        .frontends()
        .keySet()
        .forEach(name -> programmed.add(writer.problemOf(name).isEmpty(), "frontend", name));
    var buckets =
        out.gauge(
            "maglev_frontend_backend_buckets",
            "The buckets of a backend's address in VPP's table.");
    snapshot
        .config()
        .frontends()
        .forEach(
            (name, frontend) -> {
              writer
                  .mirror()
                  .sharesOf(frontend.listener())
                  .ifPresent(
                      shares ->
                          frontend
                              .backendNames()
                              .forEach(
                                  backend ->
                                      buckets.add(
                                          shares.of(snapshot.config().backend(backend).address()),
                                          "frontend",
                                          name,
                                          "backend",
                                          backend)));
            });
  }

  static void writeTraffic(TrafficCounters.Reading reading, Families out) {
    reading
        .bootTime()
        .ifPresent(
            boot ->
                out.gauge("maglev_vpp_uptime_seconds", "Time since VPP started.").add(age(boot)));
    reading.memory().ifPresent(memory -> writeHeaps(memory, out));
    var packets =
        out.counter("maglev_vpp_vip_packets", "Packets that the lb plugin handled for a VIP.");
    reading
        .vips()
        .forEach(
            (key, counts) ->
                Map.of(
                        "next",
                        counts.next(),
                        "first",
                        counts.first(),
                        "untracked",
                        counts.untracked(),
                        "no_server",
                        counts.noServer())
                    .forEach(
                        (kind, count) ->
                            packets.add(
                                count.doubleValue(),
                                "prefix",
                                key.prefix(),
                                "protocol",
                                key.protocolName(),
                                "port",
                                Integer.toString(key.port()),
                                "kind",
                                kind)));
    var routePackets =
        out.counter(
            "maglev_vpp_vip_route_packets", "Packets routed to a VIP's address, on any port.");
    var routeBytes =
        out.counter("maglev_vpp_vip_route_bytes", "Bytes routed to a VIP's address, on any port.");
    reading
        .routes()
        .forEach(
            (address, traffic) ->
                routePackets.add(
                    (double) traffic.packets(), "prefix", VipKey.host(address, 0, 0).prefix()));
    reading
        .routes()
        .forEach(
            (address, traffic) ->
                routeBytes.add(
                    (double) traffic.bytes(), "prefix", VipKey.host(address, 0, 0).prefix()));
  }

  private static void writeHeaps(MemoryReading memory, Families out) {
    Map<String, HeapUsage> heaps =
        ImmutableMap.of("main", memory.mainHeap(), "stats", memory.statsSegment());
    var size = out.gauge("maglev_vpp_heap_size_bytes", "The size of one of VPP's heaps.");
    heaps.forEach((name, heap) -> size.add((double) heap.size(), "heap", name));
    var used = out.gauge("maglev_vpp_heap_used_bytes", "How much of one of VPP's heaps is in use.");
    heaps.forEach((name, heap) -> used.add((double) (heap.size() - heap.free()), "heap", name));
  }

  private static double age(Instant since) {
    return Duration.between(since, Instant.now()).toMillis() / 1e3;
  }
}
