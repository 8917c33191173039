package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.proto.CheckConfigRequest;
import io.vppmaglev.proto.ReloadConfigRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReloadTest {
  @TempDir Path folder;

  @Test
  void brokenFileChangesNothingAndAGoodOneAppliesWhole() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start())) {
      String equal = host.example.replace("weight: 50", "weight: 100");
      Files.writeString(host.file, equal.replace("spare: {}", "spar: {}"));
      assertThat(
              host.api().reloadConfig(ReloadConfigRequest.getDefaultInstance()).getSemanticError())
          .contains("maglev.yaml:33:", "no backend \"spar\"");

      Files.writeString(host.file, equal + "  - stray\n");
      assertThat(host.api().checkConfig(CheckConfigRequest.getDefaultInstance()).getParseError())
          .contains("maglev.yaml:34:");
      Files.writeString(host.file, "");
      host.agent.program().signal("HUP");
      Eventually.holds(
          () -> assertThat(host.agent.program().logged("config-reload-failed")).hasSize(2));
      assertThat(host.agent.metric("maglev_config_last_reload_successful")).hasValue(0);

      Files.writeString(host.file, equal);
      assertThat(host.api().checkConfig(CheckConfigRequest.getDefaultInstance()).getOk()).isTrue();
      assertThat(host.tap.writes()).isEmpty();
      host.agent.program().signal("HUP");
      Eventually.holds(
          () ->
              assertThat(host.tap.writes())
                  .containsExactly("set-weight 192.0.2.1/32 tcp/80 127.0.100.11 100"));
      assertThat(host.agent.program().logged("backend-transition")).hasSize(6);
      Eventually.holds(
          () ->
              assertThat(host.agent.metrics())
                  .contains(
                      "maglev_config_reloads_total{result=\"semantic_error\"} 2.0",
                      "maglev_config_reloads_total{result=\"success\"} 1.0",
                      "maglev_config_last_reload_successful 1.0"));
    }
  }

  @Test
  void twoHundredReloadsWhileProbesHangLeaveNoDescriptorOrThreadBehind() throws IOException {
    try (var silent = new ServerSocket(0, 4096, InetAddress.getLoopbackAddress());
        Host host = Host.running(folder, LabVpp.start())) {
      String hanging =
          Examples.onLoopback(silent.getLocalPort())
              .replaceAll("127\\.0\\.100\\.\\d+", "127.0.0.1");
      IntConsumer reload =
          round -> {
            assertThatCode(
                    () ->
                        Files.writeString(
                            host.file,
                            hanging.replace("timeout: 1s", "timeout: " + (600 + round) + "s")))
                .doesNotThrowAnyException();
            assertThat(host.api().reloadConfig(ReloadConfigRequest.getDefaultInstance()).getOk())
                .isTrue();
          };
      IntStream.range(0, 10).forEach(reload);
      long descriptors = host.agent.program().descriptors();
      long threads = host.agent.program().threads();
      IntStream.range(10, 210).forEach(reload);
      // The slack is for the three probes in flight, and for threads that the JVM starts as it
      // likes.
      Eventually.holds(
          () ->
              assertThat(host.agent.program().descriptors()).isLessThanOrEqualTo(descriptors + 3));
      Eventually.holds(
          () -> assertThat(host.agent.program().threads()).isLessThanOrEqualTo(threads + 3));
    }
  }

  @Test
  void runningOutOfDescriptorsIsNoVerdict() throws IOException {
    Skip.without("prlimit");
    try (Host host = Host.running(folder, LabVpp.start())) {
      Program.run("prlimit", "--pid=" + host.agent.program().pid(), "--nofile=3:");
      assertThat(host.agent.program().awaitLogged("probe-not-sent").get("err").asText())
          .contains("too many open files");

      Program.run("prlimit", "--pid=" + host.agent.program().pid(), "--nofile=1024:");
      assertThat(host.agent.metric("maglev_probe_not_sent_total").orElseThrow()).isPositive();
      assertThat(host.agent.metrics()).doesNotContain("result=\"failure\",type=");
      assertThat(host.tap.writes()).isEmpty();
    }
  }
}
