package io.vppmaglev.agent.metrics;

import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.vppmaglev.agent.health.HealthKeeper;
import io.vppmaglev.agent.probe.EventLoopProber;
import io.vppmaglev.agent.sync.VppWriter;
import java.util.Optional;

/** Puts the agent's state into a registry, read afresh at each scrape. */
public record AgentMetrics(HealthKeeper health, EventLoopProber prober, Optional<VppWriter> vpp)
    implements MultiCollector {
  public void bindTo(PrometheusMeterRegistry registry) {
    new JvmMemoryMetrics().bindTo(registry);
    new FileDescriptorMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
    registry.getPrometheusRegistry().register(this);
  }

  @Override
  public MetricSnapshots collect() {
    var out = new Families();
    out.counter(
            "maglev_probe_not_sent", "Probes not sent for want of descriptors, ports or memory.")
        .add((double) prober.localFaults());
    health
        .snapshot()
        .ifPresent(
            snapshot -> {
              BackendMetrics.write(snapshot, out);
              FrontendMetrics.write(snapshot, out);
            });
    vpp.ifPresent(
        writer ->
            out.gauge("maglev_vpp_connected", "1 if there is a live connection to VPP, else 0.")
                .add(writer.connection().isPresent()));
    return out.build();
  }
}
