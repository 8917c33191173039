package io.vppmaglev.agent.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vppmaglev.core.config.HealthCheck;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.Thresholds;
import io.vppmaglev.core.net.IpAddress;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(ProbeTransport.class)
class TcpProbeTest {
  @RegisterExtension final Probes probes;

  TcpProbeTest(ProbeTransport transport) {
    probes = new Probes(transport);
  }

  @Test
  void openPortPassesAndClosedPortFails() throws IOException {
    int port;
    try (var server = ScriptedServer.of((_, _) -> {})) {
      port = server.port();
      assertThat(probes.once(Probes.tcp(port))).isEqualTo(new ProbeResult(ProbeCode.L4OK, ""));
      assertThat(
              probes.once(
                  Probes.target("127.0.0.2", Probes.tcp(port), Probes.onceWithin(Probes.PATIENT))))
          .isEqualTo(new ProbeResult(ProbeCode.L4CON, "connection refused"));
    }
  }

  @Test
  void unansweredConnectTimesOut() throws IOException {
    try (var listener = new FullListener()) {
      for (Probe probe : List.of(Probes.tcp(listener.port()), Probes.http(listener.port(), null))) {
        assertThat(
                probes
                    .once(
                        Probes.target(
                            "127.0.0.1", probe, Probes.onceWithin(Duration.ofMillis(100))))
                    .code())
            .isEqualTo(ProbeCode.L4TOUT);
      }
    }
  }

  @Test
  void probeLeavesFromItsSourceAddress() throws IOException {
    try (var server =
        ScriptedServer.of(
            (client, self) -> self.requests.add(client.getInetAddress().getHostAddress()))) {
      assertThat(probes.once(from("127.0.0.9", server.port())).code()).isEqualTo(ProbeCode.L4OK);
      await().until(() -> server.requests.contains("127.0.0.9"));
      ProbeProgress unsent = probes.first(from("192.0.2.77", server.port()));
      assertThat(unsent.result()).isEmpty();
      assertThat(unsent.notSent()).hasValue("the source address 192.0.2.77 is not on this host");
    }
  }

  @Test
  void steadyBackendIsProbedOnWithoutAWord() throws IOException {
    var tally = new ProbeTally();
    var words = new AtomicInteger();
    try (var server = ScriptedServer.of((_, _) -> {})) {
      probes.prober.start(
          "b",
          Probes.target("127.0.0.1", Probes.tcp(server.port()), Probes.every(5)),
          Duration.ZERO,
          tally,
          _ -> words.incrementAndGet());
      await().until(() -> tally.count(ProbeCode.L4OK) > 10);
      assertThat(words).hasValue(1);
    }
  }

  @Test
  void stoppingHangsUpOnAProbeInFlight() throws IOException {
    var tally = new ProbeTally();
    try (var server = ScriptedServer.of(ScriptedServer.thenWaiting(ScriptedServer.answering("")))) {
      Prober.Probing probing =
          probes.prober.start(
              "b",
              Probes.target("127.0.0.1", Probes.http(server.port(), null), Probes.every(5)),
              Duration.ZERO,
              tally,
              _ -> {});
      await().until(() -> server.requests.size() == 1);
      probing.stop();
      await().until(() -> server.finished.get() == 1);
      assertThat(tally.last()).isEmpty();
    }
  }

  private static ProbeTarget from(String source, int port) {
    var check =
        new HealthCheck(
            Probes.tcp(port),
            Probes.onceWithin(Probes.PATIENT),
            Thresholds.DEFAULT,
            Optional.of(IpAddress.parse(source)),
            Optional.empty());
    return new ProbeTarget(IpAddress.parse("127.0.0.1"), check, Optional.empty());
  }
}
