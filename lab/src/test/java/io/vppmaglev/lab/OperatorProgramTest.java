package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.cluster.MockCluster;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** maglev-operator from its launcher. */
class OperatorProgramTest {
  @Test
  void servesItsEndpointsAndStopsCleanly() throws IOException {
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    try (LabCluster cluster = MockCluster.start();
        HttpClient http = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        Program operator =
            Program.start(
                Program.command("maglev-operator"),
                Map.of(
                    "KUBECONFIG",
                    cluster.kubeconfig().toString(),
                    "MAGLEV_METRICS_ADDR",
                    "127.0.0.1:" + port))) {
      Map.of("/healthz", "ok", "/readyz", "ok", "/metrics", "maglev_operator_resolve_seconds")
          .forEach(
              (path, text) -> {
                HttpRequest request =
                    HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path)).build();
                Eventually.holds(
                    () ->
                        assertThat(http.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
                            .succeedsWithin(Duration.ofSeconds(30))
                            .satisfies(
                                reply ->
                                    assertThat(reply.statusCode() + " " + reply.body())
                                        .startsWith("200")
                                        .contains(text)));
              });
      operator.signal("TERM");
      assertThat(operator.awaitExit()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"maglev-operator, --metrics-addr=", "maglevd, --node-name=lb-1"})
  void missingClusterIsNamedWithoutAStackTrace(String program, String flag) {
    try (Program run = Program.start(Program.command(program, flag), Map.of())) {
      assertThat(run.awaitExit()).isPositive();
      assertThat(run.output()).contains("KUBECONFIG").doesNotContain("\tat ");
    }
  }
}
