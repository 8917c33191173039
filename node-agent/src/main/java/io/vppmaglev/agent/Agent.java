package io.vppmaglev.agent;

import com.google.common.collect.Maps;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vppmaglev.agent.health.HealthKeeper;
import io.vppmaglev.agent.health.Update;
import io.vppmaglev.agent.metrics.AgentMetrics;
import io.vppmaglev.agent.metrics.ApiMetrics;
import io.vppmaglev.agent.metrics.MetricsServer;
import io.vppmaglev.agent.probe.EventLoopProber;
import io.vppmaglev.agent.probe.ProbeTransport;
import io.vppmaglev.agent.source.ConfigSource;
import io.vppmaglev.agent.source.FileSource;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.program.ListenAddress;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The running agent: source to health to VPP, and the servers that look on. */
final class Agent implements AutoCloseable {
  private static final Log LOG = Log.of(Agent.class);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Deque<Runnable> shutdown = new ArrayDeque<>();
  private final Flags flags;
  private final ConfigSource source;
  private final EventLoopProber prober;
  private final Optional<VppWriter> vpp;
  private final HealthKeeper health;

  Agent(Flags flags, ConfigSource source, long processStart) throws StartupException {
    this.flags = flags;
    this.source = source;
    ProbeTransport transport =
        StartupException.blaming(
            "--probe-transport", () -> ProbeTransport.choose(flags.probeTransport));
    LOG.info("probe-transport", "transport", transport.toString());
    prober = new EventLoopProber(transport);
    vpp =
        Optional.of(flags.vppApiSocket)
            .filter(socket -> !socket.isEmpty())
            .map(
                socket ->
                    new VppWriter(
                        Path.of(socket),
                        processStart,
                        new ApiMetrics(registry),
                        registry,
                        source::report));
    health = new HealthKeeper(prober, System::nanoTime, this::spread);
  }

  /** Listens before anything else, so that a second agent started by mistake writes nothing. */
  void start() throws StartupException {
    new AgentMetrics(health, prober, vpp).bindTo(registry);
    if (!flags.metricsAddress.isEmpty()) {
      var metrics =
          StartupException.blaming(
              "--metrics-addr " + flags.metricsAddress,
              () ->
                  new MetricsServer(
                      ListenAddress.parse(flags.metricsAddress), registry, this::unready));
      shutdown.push(metrics::close);
      LOG.info("metrics-listening", "addr", flags.metricsAddress, "port", metrics.port());
    }
    shutdown.push(health::close);
    shutdown.push(prober::close);
    shutdown.push(source::close);
    health.start();
    vpp.ifPresent(
        writer -> {
          shutdown.push(writer::close);
          writer.start();
        });
    source.start(this::adopt);
  }

  /** Reads the file again. A cluster's config needs no asking. */
  void reload() {
    if (source instanceof FileSource file) {
      var _ = file.reload();
    } else {
      LOG.info("config-reload-skipped", "source", source.origin());
    }
  }

  private void adopt(Config config) {
    LOG.info(
        "config-loaded",
        "source",
        source.origin(),
        "frontends",
        config.frontends().size(),
        "backends",
        config.backends().size());
    health.adopt(config);
    if (vpp.isEmpty()) {
      source.report(
          new SyncReport(
              config,
              Maps.toMap(
                  config.frontends().keySet(),
                  _ -> new SyncReport.Pending("the agent runs without VPP"))));
    }
  }

  private void spread(Update update) {
    vpp.ifPresent(writer -> writer.accept(update));
  }

  private Optional<String> unready() {
    if (health.snapshot().isEmpty()) {
      return Optional.of("no config yet");
    }
    if (vpp.isPresent() && vpp.get().connection().isEmpty()) {
      return Optional.of("VPP is not connected");
    }
    return vpp.filter(writer -> writer.phase() != Phase.DONE).map(_ -> "warming up");
  }

  /** Stops, and leaves VPP forwarding as it is. */
  @Override
  public void close() {
    shutdown.forEach(Runnable::run);
  }
}
