package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.ExampleBackends;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.WireTap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real program, from its launcher to VPP. */
class MaglevdTest {
  @TempDir Path folder;

  private Path write(String yaml) throws IOException {
    return Files.writeString(folder.resolve("maglev.yaml"), yaml);
  }

  @ParameterizedTest
  @CsvSource({
    "weight: 50, 0, config ok",
    "wieght: 50, 1, 'maglev.yaml:30: frontends.web.pools[0].backends.web-2: unknown key'",
    "weight: 101, 2, 'maglev.yaml:30: frontends.web.pools[0].backends.web-2.weight: weight must be'"
  })
  void checkExitsWithTheStageThatFailed(String weight, int exit, String message)
      throws IOException {
    Path file = write(Examples.file("maglev.yaml").replace("weight: 50", weight));
    try (Program check =
        Program.start(
            Program.command("maglevd", "-check"), Map.of("MAGLEV_CONFIG", file.toString()))) {
      assertThat(check.awaitExit()).isEqualTo(exit);
      assertThat(check.output()).contains(message).hasLineCount(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--metrics-addr=9091, '--metrics-addr 9091: \"9091\" is not an address'",
    "--probe-transport=kqueue, 'must be auto, io_uring'",
    "--log-level=loud, --log-level",
    "--nonsense, Unknown option"
  })
  void badFlagIsNamedWithoutAStackTrace(String flag, String message) throws IOException {
    try (Program agent =
        Program.start(
            AgentProcess.command("--config=" + write(Examples.onLoopback(1)), flag), Map.of())) {
      assertThat(agent.awaitExit()).isEqualTo(2);
      assertThat(agent.output()).contains(message).doesNotContain("\tat ");
    }
  }

  @Test
  void launcherFindsJavaWhenJavaHomeIsOlder() throws IOException {
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"17.0.1\"\n");
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("bin")).resolve("java"), Path.of("/bin/false"));
    String path = System.getProperty("java.home") + "/bin:" + System.getenv("PATH");
    try (Program version =
        Program.start(
            Program.command("maglevd", "--version"),
            Map.of("JAVA_HOME", folder.toString(), "PATH", path))) {
      assertThat(version.awaitExit()).isZero();
      assertThat(version.output()).matches("maglevd \\S+ \\(commit \\S+, built \\S+\\)");
    }
  }

  @Test
  void programsVppFailsOverAndLeavesItAloneOnSigterm() throws IOException {
    try (LabVpp vpp = LabVpp.start();
        WireTap tap = WireTap.to(vpp);
        var backends = new ExampleBackends();
        AgentProcess agent =
            AgentProcess.start(
                "--config=" + write(Examples.onLoopback(backends.port())),
                "--vpp-api-addr=" + tap.socket())) {
      Eventually.holds(() -> assertThat(vpp.buckets()).containsExactly(674, 350, 0));
      Eventually.holds(() -> assertThat(agent.get("/readyz").statusCode()).isEqualTo(200));

      backends.killPrimaries();
      Eventually.holds(() -> assertThat(vpp.buckets()).containsExactly(0, 0, 1024));
      assertThat(agent.metrics())
          .contains(
              "maglev_backend_state{address=\"127.0.100.10\",backend=\"web-1\",healthcheck=\"http\",state=\"down\"}"
                  + " 1.0",
              "maglev_backend_health{backend=\"spare\"} 4.0",
              "maglev_backend_enabled{backend=\"web-1\"} 1.0",
              "maglev_backend_transitions_total{backend=\"web-1\",from=\"up\",to=\"down\"} 1.0",
              "maglev_frontend_pool_backend_weight{backend=\"web-2\",frontend=\"web\",pool=\"primary\"}"
                  + " 50.0",
              "maglev_probe_total{backend=\"web-1\",code=\"L4CON\",result=\"failure\",type=\"http\"}",
              "maglev_probe_duration_seconds_bucket{backend=\"web-1\",type=\"http\",le=\"0.0025\"}");
      assertThat(agent.program().output())
          .contains(
              "\"msg\":\"backend-transition\",\"backend\":\"web-1\",\"from\":\"up\",\"to\":\"down\",\"code\":\"L4CON\",\"detail\":\"connection"
                  + " refused\"");

      vpp.stop();
      Eventually.holds(() -> assertThat(agent.get("/readyz").statusCode()).isEqualTo(503));
      assertThat(agent.get("/healthz").statusCode()).isEqualTo(200);
      vpp.restart();
      Eventually.holds(() -> assertThat(vpp.buckets()).containsExactly(0, 0, 1024));
      Eventually.holds(() -> assertThat(agent.program().logged("vpp-lb-sync-as-added")).hasSize(6));

      tap.clear();
      agent.program().signal("TERM");
      assertThat(agent.program().awaitExit()).isZero();
      assertThat(tap.writes()).isEmpty();
      assertThat(agent.program().output().lines())
          .allMatch(line -> line.startsWith("{\"time\":"))
          .first()
          .asString()
          .contains("\"msg\":\"starting\",\"version\":");
    }
  }
}
