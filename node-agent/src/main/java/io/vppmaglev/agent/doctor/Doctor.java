package io.vppmaglev.agent.doctor;

import io.vppmaglev.agent.health.HealthKeeper;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.route.RouteKeeper;
import io.vppmaglev.agent.route.RouteStatus;
import io.vppmaglev.agent.source.ConfigSource;
import io.vppmaglev.agent.source.FileSource;
import io.vppmaglev.agent.stats.TrafficCounters;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.proto.Diagnosis;
import io.vppmaglev.vpp.HeapUsage;
import java.util.List;
import java.util.Optional;

/** Runs the checks in the order of a packet's path. It stops where the rest would only be noise. */
public record Doctor(
    ConfigSource source,
    HealthKeeper health,
    Optional<VppWriter> vpp,
    Optional<TrafficCounters> counters,
    RouteKeeper routes) {
  private static final int HEAP_WARNING_PERCENT = 75;

  /** Throws {@link RequestException} if VPP goes away meanwhile. */
  public Diagnosis diagnose() {
    var findings = new Findings();
    boolean inCluster = !(source instanceof FileSource);
    Optional<Snapshot> snapshot = health.snapshot();
    if (snapshot.isEmpty()) {
      findings.failure(
          "config",
          "the agent has no config yet",
          "kubectl get nodegroups,nodeconfigs; a NodeGroup must select this node");
    } else if (source.isRejecting()) {
      findings.warning(
          "config",
          "the newest config was rejected, and the one before it serves",
          inCluster
              ? "look for cluster-config-invalid in the agent's log"
              : "maglevc config check");
    }
    findings.otherwiseOk("config", source.origin());
    snapshot.ifPresent(
        present ->
            CapabilityCheck.run(
                findings, present.config(), CapabilityCheck.effective(), inCluster));
    if (vpp.flatMap(VppWriter::connection).isEmpty()) {
      findings.failure(
          "vpp",
          vpp.map(VppWriter::absence).orElse("--vpp-api-addr is empty"),
          inCluster
              ? "start VPP on the node, or: helm upgrade RELEASE CHART --reuse-values --set"
                  + " vpp.enabled=true,vpp.image=IMAGE"
              : "systemctl start vpp, or: maglev-vpp run --ranges=CIDR");
    } else {
      snapshot.ifPresent(present -> followPacket(findings, vpp.get(), present));
    }
    return findings.build();
  }

  private void followPacket(Findings findings, VppWriter writer, Snapshot snapshot) {
    Optional<TrafficCounters.Reading> reading = counters.flatMap(TrafficCounters::fresh);
    RouteStatus routeStatus = routes.status();
    ArrivalCheck.announcing(findings, routeStatus);
    reading.ifPresentOrElse(
        counted -> ArrivalCheck.traffic(findings, counted.vips(), routeStatus.table().isPresent()),
        () ->
            findings.warning(
                "traffic",
                "VPP's counters and heap cannot be read",
                "point --vpp-stats-addr at VPP's stats socket"));
    InterfaceCheck.run(
        findings,
        writer.interfaces(),
        snapshot.backends().stream().map(backend -> backend.backend().address()).toList());
    checkVips(findings, writer, snapshot.config());
    reading
        .flatMap(TrafficCounters.Reading::memory)
        .ifPresent(memory -> checkHeap(findings, memory.mainHeap()));
    BackendCheck.run(findings, snapshot);
  }

  private static void checkVips(Findings findings, VppWriter writer, Config config) {
    writer
        .condition()
        .warnings()
        .forEach(
            warning ->
                findings.warning(
                    "vips",
                    warning.message(),
                    "drain the node, edit VPP's startup.conf, and restart VPP"));
    List<String> missing =
        config.frontends().keySet().stream()
            .filter(name -> writer.problemOf(name).isPresent())
            .toList();
    if (!missing.isEmpty()) {
      findings.failure(
          "vips",
          "not in VPP as configured: "
              + Findings.some(missing)
              + "; "
              + writer.problemOf(missing.getFirst()).orElse(""),
          "mend that, then: maglevc sync vpp lb state");
    }
    findings.otherwiseOk("vips", "frontends in VPP: " + config.frontends().size());
  }

  private static void checkHeap(Findings findings, HeapUsage heap) {
    long percent = 100 * (heap.size() - heap.free()) / Math.max(1, heap.size());
    String use = percent + "% of " + (heap.size() >> 20) + " MiB is in use";
    if (percent > HEAP_WARNING_PERCENT) {
      findings.warning(
          "heap",
          use,
          "maglevc set node drain, raise main-heap-size or the chart's vpp.heapSize, and restart"
              + " VPP");
    }
    findings.otherwiseOk("heap", use);
  }
}
