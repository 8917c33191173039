package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.cluster.MockCluster;
import io.vppmaglev.lab.program.Loopback;
import io.vppmaglev.lab.program.Program;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** maglev-operator from its launcher. */
class OperatorProgramTest {
  @Test
  void servesItsEndpointsAndStopsCleanly() {
    try (LabCluster cluster = MockCluster.start();
        Program operator =
            Program.start(
                Program.command("maglev-operator"),
                Map.of(
                    "KUBECONFIG",
                    cluster.kubeconfig().toString(),
                    "MAGLEV_METRICS_ADDR",
                    "127.0.0.1:0"))) {
      int port = operator.awaitPort("metrics-listening");
      assertThat(port).as("the variable replaces the default").isNotEqualTo(9092);
      Map.of("/healthz", "ok", "/readyz", "ok", "/metrics", "maglev_operator_resolve_seconds")
          .forEach(
              (path, text) ->
                  Eventually.holds(
                      () -> {
                        HttpResponse<String> reply = Loopback.get(Loopback.url(port, path));
                        assertThat(reply.statusCode()).isEqualTo(200);
                        assertThat(reply.body()).contains(text);
                      }));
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
