package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One-shot commands and scripts, against a real agent. */
class MaglevcTest {
  private static final String EVERY_COMMAND =
      """
      show version
      sh fr
      show frontends web
      show backends web-1
      show healthchecks
      show healthchecks http
      show vpp info
      show vpp lb state
      show vpp lb counters
      show status
      sync vpp lb state
      sync vpp lb state web
      config check
      config reload
      set frontend web pool primary backend web-2 weight 100 flush
      set backend web-1 pause
      set backend web-2 disable
      show frontends web
      show status all
      set backend web-1 resume
      set backend web-2 enable
      watch events frontend num 1
      help
      """;

  @TempDir Path folder;

  private Finished maglevc(String server, String stdin, String... args) throws IOException {
    return Finished.run(
        folder,
        Stream.concat(Program.command("maglevc", "-server", server).stream(), Arrays.stream(args))
            .toList(),
        stdin);
  }

  @Test
  void everyCommandAnswersInTextAndInJson() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start())) {
      Eventually.holds(
          () -> assertThat(host.agent.metrics()).contains("maglev_vpp_vip_packets_total"));
      assertThat(maglevc(host.agent.warmServer(), EVERY_COMMAND).words())
          .doesNotContain("\u001b")
          .containsSubsequence(
              "maglevc ",
              "\nweb\n",
              "primary web-1 up 100 100 674 65.8%",
              "fallback spare up 100 0 0 0.0%",
              "state up for ",
              "unknown up L7OK",
              "\nhttp\n",
              "interval 500ms",
              "response-code 200-299",
              "weights supported",
              "192.0.2.1/32 tcp/80, gre4, 1024 buckets",
              "127.0.100.11 50 350",
              "192.0.2.1/32 tcp/80 0 0 0 0 0 0",
              "all is well",
              "synced all frontends",
              "synced web",
              "config ok: " + host.file,
              "config reloaded",
              "web-2 up 100 (config 50)",
              "web-1 is paused",
              "web-2 is disabled",
              "web-2 [disabled]",
              "web up on fallback",
              "web-1 paused for",
              "web-2 weight 100 in web, pool primary (config: 50)",
              "web-1 is unknown",
              "\"frontend_name\":\"web\"",
              "Leave the shell");

      var replies = new ArrayList<JsonNode>();
      for (String line :
          maglevc(host.agent.server(), EVERY_COMMAND, "--json").words().lines().toList()) {
        replies.add(new ObjectMapper().readTree(line));
      }
      assertThat(replies).hasSize((int) EVERY_COMMAND.lines().count());
      assertThat(replies.get(2).at("/pools/1/backends/0/effective_weight").toString())
          .isEqualTo("0");
    }
  }

  @Test
  void errorsAreTheAgentsOwnSentenceAndItsTextStaysText() throws IOException {
    try (var host =
        new Host(
            folder,
            LabVpp.start(),
            yaml ->
                yaml.replace("Public web site", "\"\\e[2J\\u009b\\u202e é\"")
                    .replace("spare:", "\"sp\\eare\":"))) {
      String server = host.agent.warmServer();
      assertThat(maglevc(server, "", "show", "backends", "web-9"))
          .isEqualTo(new Finished(1, "", "backend \"web-9\" not found (did you mean \"web-1\"?)"));
      String named =
          "exec env LC_ALL=C \"$0\" --server \"$1\" show backends \"$(printf 'caf\\303\\251')\"";
      assertThat(
              Finished.run(
                      folder,
                      List.of("sh", "-c", named, Program.command("maglevc").getFirst(), server),
                      "")
                  .err())
          .isEqualTo("backend \"café\" not found");
      assertThat(maglevc(server, "", "sh", "v"))
          .isEqualTo(new Finished(2, "", "\"v\" is ambiguous after \"show\": version, vpp"));
      assertThat(maglevc(server, "se f web p primary b web-1 w -1\nshow version"))
          .isEqualTo(new Finished(2, "", "weight must be 0 to 100, got \"-1\""));
      assertThat(
              maglevc(server, "show frontends web\nshow backends\nshow frontends web --json")
                  .words())
          .contains("\\u001b[2J\\u009b\\u202e é", "sp\\u001bare")
          .doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\n]]");
      assertThat(maglevc(server, "", "--color", "show", "backends", "web-1").out())
          .startsWith("\u001b[34mname\u001b[0m");

      Files.writeString(host.file, host.example.replace("weight: 50", "weight: 500"));
      Finished reload = maglevc(server, "", "config", "reload", "--json");
      assertThat(reload.exit()).isEqualTo(2);
      assertThat(reload.out()).startsWith("{\"ok\":false");
      assertThat(reload.err()).startsWith("semantic error: " + host.file + ":30:");
    }
  }

  @Test
  void unreachableAgentIsNamed() throws IOException {
    String server;
    try (var silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      server = "127.0.0.1:" + silent.getLocalPort();
      assertThat(maglevc(server, "", "show", "status"))
          .isEqualTo(new Finished(1, "", "cannot reach maglevd at " + server + ": no answer"));
    }
    assertThat(maglevc(server, "", "watch", "events"))
        .isEqualTo(
            new Finished(1, "", "cannot reach maglevd at " + server + ": Connection refused"));
    assertThat(maglevc("a:b", "", "show", "status").err()).startsWith("\"a:b\" is not an address");
  }

  @Test
  void speaksMutualTlsAndSaysWhenItIsMissing() throws Exception {
    var pki = new Pki();
    Path config = Files.writeString(folder.resolve("maglev.yaml"), Examples.onLoopback(1));
    try (AgentProcess agent =
        AgentProcess.start(Pki.flags(pki.issue(folder.resolve("agent")), "--config=" + config))) {
      List<String> files = pki.issue(folder.resolve("client"));
      // As in warmServer, the agent's first connection is not left to maglevc.
      assertThat(Pki.admits(agent, files, "agent.example")).isTrue();
      assertThat(
              maglevc(
                      agent.server(),
                      "show frontends",
                      Pki.flags(files, "--tls-server-name=agent.example"))
                  .words())
          .isEqualTo("web");
      assertThat(maglevc(agent.server(), "show frontends", Pki.flags(files)).err())
          .contains("cannot reach maglevd", "subject alternative name");
      assertThat(maglevc(agent.server(), "show frontends").err())
          .contains("cannot reach maglevd", "--tls-*");
    }
  }

  @Test
  void inAClusterItSaysWhereConfigLivesAndHowToMakeAnOverrideLast() throws IOException {
    try (LabCluster cluster = LabCluster.start()) {
      Map<String, String> environment = cluster.environment();
      try (Program _ = cluster.startOperator();
          var agent =
              new AgentProcess(
                  Program.start(AgentProcess.command("--node-name=lb-1"), environment))) {
        assertThat(maglevc(agent.warmServer(), "show status\nshow backends"))
            .satisfies(
                early ->
                    assertThat(early.out() + early.err())
                        .contains(
                            "NodeConfig lb-1, not received yet", "no config has arrived yet"));
        cluster.addNode("lb-1", LabCluster.BALANCER, "203.0.113.2");
        cluster.apply(Examples.clusterOnLoopback(8080).replace("port: 80\n", "buckets: 64\n"));
        assertThat(agent.program().awaitLogged("config-warning").get("warning").asText())
            .startsWith("frontends.web.default.");
        Eventually.holds(() -> assertThat(agent.metrics()).contains("backend=\"web-1.default\""));
        assertThat(
                maglevc(
                        agent.server(),
"""
set backend web-1.default pause
set frontend web.default pool primary backend web-2.default weight 1
config check
config reload
""")
                    .words())
            .containsSubsequence(
                "this node only",
                "kubectl -n default patch backend web-1 --type merge -p"
                    + " '{\"spec\":{\"state\":\"Paused\"}}'",
                "this node only",
                "kubectl -n default edit frontend web",
                "comes from Kubernetes (NodeConfig lb-1)",
                "comes from Kubernetes");
      }
    }
  }
}
