package io.vppmaglev.agent.probe;

import static io.vppmaglev.agent.probe.ScriptedServer.answering;
import static io.vppmaglev.agent.probe.ScriptedServer.thenWaiting;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.StatusRange;
import io.vppmaglev.core.health.BackendState;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(ProbeTransport.class)
class HttpProbeTest {
  private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";

  @RegisterExtension final Probes probes;

  HttpProbeTest(ProbeTransport transport) {
    probes = new Probes(transport);
  }

  /** In the table, ~ is CRLF and ^ a bare LF. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              HTTP/1.1 200 OK~Content-Length: 2~~ok                              |        | L7OK
              HTTP/1.1 204 No Content~~                                          |        | L7OK
              HTTP/1.1 204 No Content~~                                          | ok     | L7RSP
              HTTP/1.1 503 Busy~Content-Length: 2~~ok                            | ok     | L7STS
              HTTP/1.1 302 Found~Location: /~~                                   |        | L7STS
              HTTP/1.0 200 OK~~all is well                                       | well$  | L7OK
              HTTP/1.0 200^Server: old^^fine                                     | ^fine  | L7OK
              ~HTTP/1.1  200  OK~X-Folded: a~ b~X-Odd : é~Empty:~~               |        | L7OK
              HTTP/1.1 200 OK~Content-Length: 2~Content-Length: 2~~ok            | ^ok$   | L7OK
              HTTP/1.1 200~~                                                     |        | L7OK
          HTTP/1.1 200 OK~Content-Length: none~~ok                           |        | L7RSP
              HTTP/1.1 200 OK~a line without a colon~~ok                         |        | L7OK
              HTTP/1.1 100 Continue~~HTTP/1.1 103 Hints~Link: a~~HTTP/1.1 200 OK~~ok | ok | L7OK
              HTTP/1.1 100 Continue~~                                            |        | L7RSP
              HTTP/1.1 200 OK~Transfer-Encoding: chunked~~1;x=y~o~1~k~0~T: 1~~   | ^ok$   | L7OK
              HTTP/1.1 200 OK~Transfer-Encoding: chunked~Content-Length: 9~~2~ok~0~~ | ^ok$ | L7OK
              HTTP/1.1 200 OK^Transfer-Encoding: chunked^^2^ok^0^^               |        | L7OK
              HTTP/1.1 200 OK~Content-Length: 99~~ok                             | ok     | L7OK
              HTTP/1.1 200 OK~Content-Length: 2~~nook                            | ok     | L7RSP
              HTTP/1.1 200 OK~X-Header: ok~~nothing                              | ok     | L7RSP
              HTTP/1.1 200 OK~Server: cut sh                                     |        | L7RSP
              HTTP/1.1 20                                                        |        | L7RSP
              HTTP/1.1 OK~~                                                      |        | L7RSP
              RTSP/1.0 200 OK~~                                                  |        | L7RSP
              SSH-2.0-OpenSSH_9.2~                                               |        | L7RSP
              ''                                                                 |        | L7RSP
          """)
  void responseIsJudgedAsServersSpeak(String response, String pattern, ProbeCode code)
      throws IOException {
    try (var server =
        ScriptedServer.of(answering(response.replace("~", "\r\n").replace('^', '\n')))) {
      assertThat(probes.once(Probes.http(server.port(), pattern)))
          .extracting(ProbeResult::code)
          .isEqualTo(code);
    }
  }

  @Test
  void serverThatIgnoresConnectionCloseStillPassesAndIsHungUpOn() throws IOException {
    try (var server = ScriptedServer.of(thenWaiting(answering(OK)))) {
      assertThat(probes.once(Probes.http(server.port(), "ok")).code()).isEqualTo(ProbeCode.L7OK);
      await().until(() -> server.finished.get() == 1);
    }
  }

  @Test
  void serverThatAnswersWithoutReadingPasses() throws IOException {
    try (var server =
        ScriptedServer.of((client, _) -> client.getOutputStream().write(OK.getBytes(US_ASCII)))) {
      for (int i = 0; i < 20; i++) {
        assertThat(probes.once(Probes.http(server.port(), "ok")))
            .isEqualTo(new ProbeResult(ProbeCode.L7OK, ""));
      }
    }
  }

  @Test
  void requestWaitsForASlowConnect() throws IOException {
    try (var listener = new FullListener()) {
      var result =
          CompletableFuture.supplyAsync(() -> probes.once(Probes.http(listener.port(), null)));
      await().until(() -> LongStream.of(probes.prober.delays().histogram()).sum() == 1);
      try (Socket probe = listener.admit()) {
        assertThat(probe.getInputStream().readNBytes(4)).asString(US_ASCII).isEqualTo("GET ");
        probe.getOutputStream().write(OK.getBytes(US_ASCII));
        assertThat(result.join().code()).isEqualTo(ProbeCode.L7OK);
      }
    }
  }

  @Test
  void responseMayComeOneByteAtATime() throws IOException {
    try (var server =
        ScriptedServer.of(
            (client, self) -> {
              self.readRequest(client);
              client.setTcpNoDelay(true);
              for (byte next : OK.getBytes(US_ASCII)) {
                client.getOutputStream().write(next);
              }
            })) {
      assertThat(probes.once(Probes.http(server.port(), "^ok$")).code()).isEqualTo(ProbeCode.L7OK);
    }
  }

  @Test
  void silenceTimesOut() throws IOException {
    try (var server = ScriptedServer.of(thenWaiting(answering("")))) {
      assertThat(
              probes.once(
                  Probes.target(
                      "127.0.0.1",
                      Probes.http(server.port(), null),
                      Probes.onceWithin(Duration.ofMillis(200)))))
          .isEqualTo(new ProbeResult(ProbeCode.L7TOUT, "timed out after 200ms"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HTTP/1.1 200 OK~~, body, first MiB",
    "HTTP/1.1 200 OK~, X: y~, malformed",
    "HTTP/1.1 200 , OK, malformed",
    "'', HTTP/1.1 102 Wait~~, interim",
    "HTTP/1.1 404 Gone~~, page, status 404"
  })
  void endlessResponseIsCutOff(String start, String repeated, String detail) throws IOException {
    byte[] more = repeated.replace("~", "\r\n").repeat(1000).getBytes(US_ASCII);
    try (var server =
        ScriptedServer.of(
            (client, self) -> {
              answering(start.replace("~", "\r\n")).run(client, self);
              while (true) {
                client.getOutputStream().write(more);
              }
            })) {
      assertThat(probes.once(Probes.http(server.port(), "never")).detail()).contains(detail);
      await().until(() -> server.finished.get() == 1);
    }
  }

  @Test
  void ipv6BackendGetsBracketsInItsHostHeader() throws IOException {
    try (var server = ScriptedServer.on("::1", 0, answering(OK))) {
      probes.once(
          Probes.target(
              "::1", Probes.http(server.port(), null), Probes.onceWithin(Probes.PATIENT)));
      assertThat(server.requests)
          .singleElement()
          .asString()
          .startsWith("GET /healthz HTTP/1.1\r\nHost: [::1]\r\n");
    }
  }

  @Test
  void pathIsEscapedOnlyWhereItMustBe() throws IOException {
    try (var server = ScriptedServer.of(answering(OK))) {
      probes.once(
          new Probe.Http(
              new Port(server.port()),
              "/a b/é%20?q=1&r",
              Optional.of("www.example:8443"),
              StatusRange.OK,
              Optional.empty(),
              Optional.empty()));
      assertThat(server.requests)
          .singleElement()
          .asString()
          .startsWith("GET /a%20b/%C3%A9%20?q=1&r HTTP/1.1\r\nHost: www.example:8443\r\n");
    }
  }

  @Test
  void serverSeesNoResets() throws IOException {
    try (var server =
        ScriptedServer.of(
            thenWaiting(
                (client, self) -> {
                  answering("HTTP/1.1 200 OK\r\nContent-Length: 4000\r\n\r\n").run(client, self);
                  client.getOutputStream().write(new byte[4000]);
                  client.shutdownOutput();
                }))) {
      for (int i = 0; i < 100; i++) {
        assertThat(probes.once(Probes.http(server.port(), null)).code()).isEqualTo(ProbeCode.L7OK);
      }
      await().until(() -> server.finished.get() == 100);
      assertThat(server.errors).isEmpty();
    }
  }

  @Test
  void recoversAfterALargeErrorPageAndRefusedConnections() throws IOException {
    var tally = new ProbeTally();
    var states = new CopyOnWriteArrayList<BackendState>();
    int port;
    try (var server =
        ScriptedServer.of(answering("HTTP/1.1 404 Not Found\r\n\r\n" + "x".repeat(4 << 20)))) {
      port = server.port();
      probes.prober.start(
          "b",
          Probes.target("127.0.0.1", Probes.http(port, null), Probes.every(20)),
          Duration.ZERO,
          tally,
          progress -> states.add(progress.health().state()));
      await().until(() -> tally.count(ProbeCode.L7STS) > 1);
    }
    await().until(() -> tally.count(ProbeCode.L4CON) > 1);
    try (var _ = ScriptedServer.on("127.0.0.1", port, answering(OK))) {
      await().until(() -> states.contains(BackendState.UP));
      assertThat(states.subList(0, states.size() - 1)).containsOnly(BackendState.DOWN);
    }
  }
}
