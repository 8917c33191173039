package io.vppmaglev.agent.probe;

import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.Tls;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Probes on three lanes, so that no kind delays another: one for plain TCP and HTTP, several for
 * what takes computing (TLS and body patterns), and one for ICMP. The last two start on first use.
 */
public final class EventLoopProber implements Prober, AutoCloseable {
  private static final int COMPUTING_LANES =
      Math.clamp(Runtime.getRuntime().availableProcessors() - 1, 1, 4);

  private final ProbeTransport transport;
  private final Map<String, Lane> lanes = new ConcurrentHashMap<>();
  private final TlsContexts tlsContexts = new TlsContexts();
  private final LocalFaults localFaults = new LocalFaults();
  private final ProbeTally total = new ProbeTally();
  private final Durations delays = new Durations();

  public EventLoopProber(ProbeTransport transport) {
    this.transport = transport;
  }

  @Override
  public Probing start(
      String backend, ProbeTarget target, Duration delay, ProbeTally tally, Listener listener) {
    Lane lane = laneFor(backend, target.check().probe());
    var cycle =
        new ProbeCycle(
            backend,
            target,
            lane,
            () -> exchangeFor(target),
            tally,
            total,
            delays,
            localFaults,
            listener);
    lane.loop().execute(() -> cycle.runAfter(delay.toNanos()));
    return () -> lane.loop().execute(cycle::stop);
  }

  /** Every probe since the start, also those of backends that have gone. */
  public ProbeTally total() {
    return total;
  }

  /** How late probes have started. */
  public Durations delays() {
    return delays;
  }

  /** How many probes could not leave this host. */
  public long localFaults() {
    return localFaults.count();
  }

  private Lane laneFor(String backend, Probe probe) {
    return switch (probe) {
      case Probe.Icmp _ ->
          lane(
              "probe-icmp",
              ProbeTransport.EPOLL.obstacle().isEmpty() ? ProbeTransport.EPOLL : transport);
      case Probe.Tcp tcp when tcp.tls().isEmpty() -> lane("probe", transport);
      case Probe.Http http when http.tls().isEmpty() && http.bodyPattern().isEmpty() ->
          lane("probe", transport);
      default ->
          lane("probe-compute" + Math.floorMod(backend.hashCode(), COMPUTING_LANES), transport);
    };
  }

  private Lane lane(String name, ProbeTransport kind) {
    return lanes.computeIfAbsent(name, _ -> new Lane(name, kind));
  }

  private Exchange exchangeFor(ProbeTarget target) {
    return switch (target.check().probe()) {
      case Probe.Icmp _ -> new EchoExchange(target);
      case Probe.Tcp tcp when tcp.tls().isEmpty() && transport != ProbeTransport.NIO ->
          new BareExchange(target, tcp.port(), null);
      case Probe.Http http when http.tls().isEmpty() && transport != ProbeTransport.NIO ->
          new BareExchange(target, http.port(), new HttpQuery(http, target.address()));
      case Probe.Tcp tcp ->
          new StreamExchange(
              target, tcp.port(), handshake(tcp.tls(), Optional.empty(), target), Optional.empty());
      case Probe.Http http ->
          new StreamExchange(
              target,
              http.port(),
              handshake(http.tls(), http.host(), target),
              Optional.of(new HttpQuery(http, target.address())));
    };
  }

  private Optional<TlsHandshake> handshake(
      Optional<Tls> tls, Optional<String> host, ProbeTarget target) {
    return tls.map(
        settings -> new TlsHandshake(tlsContexts.of(settings), settings, host, target.address()));
  }

  @Override
  public void close() {
    lanes.values().forEach(Lane::close);
  }
}
