package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Examples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MutualTlsApiTest {
  @TempDir Path folder;

  @Test
  void onlyClientsOfTheCaGetInAndRotationNeedsNoRestart() throws Exception {
    var old = new Pki();
    var next = new Pki();
    List<String> oldClient = old.issue(folder.resolve("old"));
    List<String> nextClient = next.issue(folder.resolve("next"));
    Path config = Files.writeString(folder.resolve("maglev.yaml"), Examples.onLoopback(1));
    try (AgentProcess agent =
        AgentProcess.start(Pki.flags(old.issue(folder.resolve("agent")), "--config=" + config))) {
      assertThat(Pki.admits(agent, oldClient, "agent.example")).isTrue();
      assertThat(Pki.admits(agent, oldClient, "other.example")).isFalse();
      assertThat(Pki.admits(agent, List.of("", "", ""), "agent.example")).isFalse();
      assertThat(
              Pki.admits(
                  agent,
                  List.of(nextClient.get(0), nextClient.get(1), oldClient.get(2)),
                  "agent.example"))
          .isFalse();

      Files.writeString(folder.resolve("agent.key"), "");
      agent.program().awaitLogged("tls-reload-failed");
      assertThat(Pki.admits(agent, oldClient, "agent.example")).isTrue();

      next.issue(folder.resolve("agent"));
      Eventually.holds(() -> assertThat(Pki.admits(agent, nextClient, "agent.example")).isTrue());
      assertThat(
              Pki.admits(
                  agent,
                  List.of(oldClient.get(0), oldClient.get(1), nextClient.get(2)),
                  "agent.example"))
          .isFalse();
    }
  }
}
