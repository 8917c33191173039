package io.vppmaglev.agent.probe;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.vppmaglev.core.config.HealthCheck;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.StatusRange;
import io.vppmaglev.core.config.Thresholds;
import io.vppmaglev.core.config.Timing;
import io.vppmaglev.core.net.IpAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A prober for one test. */
final class Probes implements AfterEachCallback {
  static final Duration PATIENT = Duration.ofSeconds(20);
  private static final Duration NEVER = Duration.ofHours(1);

  final EventLoopProber prober;

  Probes(ProbeTransport transport) {
    assumeTrue(transport.obstacle().isEmpty(), () -> transport + " is not available here");
    prober = new EventLoopProber(transport);
  }

  static Probe.Http http(int port, String pattern) {
    return new Probe.Http(
        new Port(port),
        "/healthz",
        Optional.empty(),
        new StatusRange(200, 299),
        Optional.ofNullable(pattern),
        Optional.empty());
  }

  static Probe tcp(int port) {
    return new Probe.Tcp(new Port(port), Optional.empty());
  }

  static ProbeTarget target(String address, Probe probe, Timing timing) {
    return new ProbeTarget(
        IpAddress.parse(address),
        new HealthCheck(probe, timing, Thresholds.DEFAULT, Optional.empty(), Optional.empty()),
        Optional.empty());
  }

  static Timing onceWithin(Duration timeout) {
    return new Timing(NEVER, NEVER, NEVER, timeout);
  }

  static Timing every(int millis) {
    Duration interval = Duration.ofMillis(millis);
    return new Timing(interval, interval, interval, PATIENT);
  }

  ProbeResult once(Probe probe) {
    return once(target("127.0.0.1", probe, onceWithin(PATIENT)));
  }

  ProbeResult once(ProbeTarget target) {
    return first(target).result().orElseThrow();
  }

  /** What the first attempt comes to, whether or not it could be sent. */
  ProbeProgress first(ProbeTarget target) {
    var progress = new CompletableFuture<ProbeProgress>();
    prober.start("backend", target, Duration.ZERO, new ProbeTally(), progress::complete);
    return progress.join();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    prober.close();
  }
}
