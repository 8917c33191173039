package io.vppmaglev.agent;

import com.google.common.collect.Maps;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vppmaglev.agent.api.ApiServer;
import io.vppmaglev.agent.api.EventHub;
import io.vppmaglev.agent.api.MaglevService;
import io.vppmaglev.agent.health.HealthKeeper;
import io.vppmaglev.agent.health.Update;
import io.vppmaglev.agent.health.VppFacts;
import io.vppmaglev.agent.metrics.AgentMetrics;
import io.vppmaglev.agent.metrics.ApiMetrics;
import io.vppmaglev.agent.metrics.MetricsServer;
import io.vppmaglev.agent.probe.EventLoopProber;
import io.vppmaglev.agent.probe.ProbeTransport;
import io.vppmaglev.agent.route.Forwarding;
import io.vppmaglev.agent.route.RouteKeeper;
import io.vppmaglev.agent.source.ConfigSource;
import io.vppmaglev.agent.source.FileSource;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.Vitals;
import io.vppmaglev.agent.source.VppCondition;
import io.vppmaglev.agent.stats.TrafficCounters;
import io.vppmaglev.agent.sync.SyncContext;
import io.vppmaglev.agent.sync.VppConnection;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.log.JsonLogging;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.program.ListenAddress;
import io.vppmaglev.proto.transport.MutualTls;
import io.vppmaglev.vpp.MemoryReading;
import java.time.InstantSource;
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
  private final Optional<TrafficCounters> counters;
  private final RouteKeeper routes;
  private final EventHub events;
  private final HealthKeeper health;

  Agent(Flags flags, ConfigSource source, JsonLogging logging, long processStart)
      throws StartupException {
    this.flags = flags;
    this.source = source;
    ProbeTransport transport =
        StartupException.blaming(
            "--probe-transport", () -> ProbeTransport.choose(flags.probeTransport));
    LOG.info("probe-transport", "transport", transport.toString());
    prober = new EventLoopProber(transport);
    var context =
        new SyncContext(
            System::nanoTime,
            InstantSource.system(),
            registry,
            source::isProvisional,
            this::memory,
            this::observe,
            flags.state());
    vpp =
        flags
            .vppApi()
            .map(
                socket ->
                    new VppWriter(
                        socket, processStart, new ApiMetrics(registry), context, source::report));
    counters =
        flags.vppStats().flatMap(socket -> vpp.map(writer -> new TrafficCounters(socket, writer)));
    routes =
        new RouteKeeper(vpp.map(VppWriter::forwarding).orElseGet(Forwarding::new), flags.state());
    events = new EventHub(logging);
    health = new HealthKeeper(prober, System::nanoTime, this::spread);
  }

  /** Listens before anything else, so that a second agent started by mistake writes nothing. */
  void start() throws StartupException {

    counters.ifPresent(reader -> shutdown.push(reader::close));
    // Closed in reverse. Health goes before the prober, whose closing sockets look like failures.
    shutdown.push(prober::close);
    shutdown.push(health::close);
    shutdown.push(source::close);
    shutdown.push(routes::close);
    vpp.ifPresent(writer -> shutdown.push(writer::close));
    health.start();
    if (!flags.metricsAddress.isEmpty()) {
      serveMetrics();
    }
    if (!flags.grpcAddress.isEmpty()) {
      serveApi();
    }
    routes.start();
    vpp.ifPresent(VppWriter::start);
    source.follow(this::vitals);
    source.start(this::adopt);
  }

  private void serveMetrics() throws StartupException {
    var metrics = new AgentMetrics(source, health, prober, vpp, counters, routes::status);
    var server =
        StartupException.blaming(
            "--metrics-addr " + flags.metricsAddress,
            () ->
                new MetricsServer(
                    ListenAddress.parse(flags.metricsAddress),
                    registry,
                    metrics,
                    this::unready,
                    source::whyDead));
    shutdown.push(server::close);
    LOG.info("metrics-listening", "addr", flags.metricsAddress, "port", server.port());
  }

  private void serveApi() throws StartupException {
    Optional<MutualTls> tls =
        StartupException.blaming(
            "TLS", () -> MutualTls.load(flags.tlsCertificate, flags.tlsKey, flags.tlsAuthorities));
    var service = new MaglevService(source, health, vpp, counters, events, routes);
    var server =
        StartupException.blaming(
            "--grpc-addr " + flags.grpcAddress,
            () ->
                new ApiServer(
                    ListenAddress.parse(flags.grpcAddress),
                    tls,
                    flags.reflection,
                    service,
                    registry.getPrometheusRegistry()));
    shutdown.push(server::close);
    shutdown.push(events::close);
    LOG.info(
        "grpc-listening", "addr", flags.grpcAddress, "port", server.port(), "tls", tls.isPresent());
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
    routes.configure(config, source.isProvisional(config));
    health.adopt(config);
    LOG.info(
        "config-loaded",
        "source",
        source.origin(),
        "frontends",
        config.frontends().size(),
        "backends",
        config.backends().size());
    if (vpp.isEmpty()) {
      source.report(
          new SyncReport(
              config,
              Maps.toMap(
                  config.frontends().keySet(),
                  _ -> new SyncReport.Pending("the agent runs without VPP"))));
    }
  }

  private Optional<MemoryReading> memory() {
    return counters.flatMap(TrafficCounters::memory);
  }

  private void observe(VppFacts facts) {
    health.observe(facts);
  }

  private void spread(Update update) {
    vpp.ifPresent(writer -> writer.accept(update));
    events.publish(update);
  }

  private Optional<Vitals> vitals() {
    return health
        .snapshot()
        .map(
            snapshot ->
                new Vitals(
                    snapshot,
                    vpp.map(VppWriter::phase).orElse(Phase.DONE),
                    vpp.flatMap(VppWriter::connection).map(VppConnection::info),
                    routes.status(),
                    vpp.map(VppWriter::condition).orElse(VppCondition.NONE)));
  }

  private Optional<String> unready() {
    if (source.isIdle()) {
      return Optional.empty();
    }
    if (health.snapshot().isEmpty()) {
      return Optional.of("no config yet");
    }
    if (vpp.isPresent() && vpp.get().connection().isEmpty()) {
      return Optional.of("VPP is not connected");
    }
    return vpp.filter(writer -> writer.phase() != Phase.DONE).map(_ -> "warming up");
  }

  /** Stops, and leaves VPP and the routes as they are. */
  @Override
  public void close() {
    shutdown.forEach(Runnable::run);
  }
}
