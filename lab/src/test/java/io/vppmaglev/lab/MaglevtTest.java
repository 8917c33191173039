package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.program.WebBackend;
import io.vppmaglev.lab.vpp.LabVpp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaglevtTest {
  @TempDir Path folder;

  private Path config(String name, String... frontends) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        "other: 1\nmaglev:\n  backends: 7\n  frontends:\n    "
            + String.join("\n    ", frontends)
            + "\n");
  }

  private static String tcp(String name, String address, int port) {
    return "%s: {address: \"%s\", protocol: tcp, port: %d, novel: true}"
        .formatted(name, address, port);
  }

  private Finished maglevt(String... args) throws IOException {
    return Finished.run(folder, Program.command("maglevt", args), "");
  }

  @Test
  void screenFollowsAnAgentsFileAndObeysKeysAndResizes() throws IOException {
    // The VIP is put on web-1's own address, since loopback has no VPP in its path.
    try (var pty = new Pty(folder);
        var host =
            new Host(
                folder,
                LabVpp.start(),
                yaml ->
                    yaml.replace("192.0.2.1", "127.0.100.10")
                        .replaceAll("(?s)port: (\\d+)(.*)port: 80\n", "port: $1$2port: $1\n"))) {
      pty.enterChecked("maglevt --config " + host.file + " --http-ports " + host.backends.port());
      pty.shows(
          "maglevt",
          "FRONTEND",
          "P99",
          "web",
          "200",
          "X-IPng-Frontend",
          "127.0.100.10",
          "(100%)",
          "q quit");
      host.backends.web1.close();
      pty.shows("refused", "ERRORS", "Connection refused");

      pty.type(" ");
      pty.shows("PAUSED");
      Eventually.holds(
          () -> {
            pty.type("r");
            assertThat(pty.screen()).containsPattern("web .* - +0 +0 +-").doesNotContain("ERRORS");
          });
      pty.type("h");
      pty.shows("Reset all figures");
      pty.type("h");
      host.backends.web1.revive();
      pty.type(" ");

      for (int[] size : new int[][] {{20, 3}, {132, 40}}) {
        pty.resize(size[0], size[1]);
        Eventually.holds(
            () ->
                assertThat(pty.screen().lines())
                    .hasSize(size[1])
                    .last()
                    .asString()
                    .startsWith("space pause"));
      }
      pty.shows("maglevt", "web", "200", "100");
      pty.type("q");
      pty.showsEndedIntact(0);
    }
  }

  @Test
  void showsReverseDnsAndRestoresTheTerminalWhenKilled() throws IOException {
    try (var pty = new Pty(folder)) {
      pty.enterChecked(
          "sh -c 'echo $$ >"
              + folder
              + "/pid; exec maglevt --config "
              + config("a.yaml", tcp("db", "127.0.0.1", 1))
              + "'");
      pty.shows("127.0.0.1:1", "refused");
      pty.type("d");
      pty.shows("localhost");
      ProcessHandle.of(Long.parseLong(Files.readString(folder.resolve("pid")).strip()))
          .orElseThrow()
          .destroy();
      pty.showsEndedIntact(143);
    }
  }

  @Test
  void summaryCoversEachTcpVipOnceAndSetsTheExitCode() throws IOException {
    try (WebBackend web = WebBackend.start("::1", 0);
        var silent = new ServerSocket(0, 100, InetAddress.getLoopbackAddress())) {
      Path one =
          config(
              "a.yaml",
              tcp("web", "::1", web.port()),
              "dns: {address: 127.0.0.1, protocol: udp, port: 53}",
              "all: {address: 127.0.0.1}");
      Path two =
          config(
              "b.yaml",
              tcp("again", "0:0::1", web.port()),
              tcp("mail", "127.0.0.1", silent.getLocalPort()));
      Finished good =
          maglevt(
              "--config",
              one + "," + two,
              "--http-ports=" + web.port(),
              "-duration",
              "1s",
              "--json");
      JsonNode targets = new ObjectMapper().readTree(good.words()).get("targets");
      assertThat(targets)
          .extracting(
              target ->
                  target.get("name").asText()
                      + " "
                      + target.get("scheme").asText()
                      + " "
                      + target.get("last").asText())
          .containsExactly("web http 200", "mail tcp ok");
      assertThat(targets.get(0).get("tally").elements().next().asInt())
          .isEqualTo(targets.get(0).get("count").asInt())
          .isPositive();

      Finished hanging =
          maglevt(
              "--config",
              one.toString(),
              "--config",
              two.toString(),
              "--filter=^ma",
              "--http-ports=" + silent.getLocalPort(),
              "--duration=300ms",
              "--timeout=1s");
      assertThat(hanging.exit()).isEqualTo(1);
      assertThat(hanging.out())
          .contains("timeout", "FAILED: 1 of 1 probes failed")
          .doesNotContain("web");
    }
  }

  @Test
  void httpsIsVerifiedAgainstTheHostAndConnectionsAreFreshUnlessKept() throws Exception {
    X509Bundle bundle =
        new CertificateBuilder()
            .subject("CN=www")
            .addSanDnsName("www.example")
            .setIsCertificateAuthority(true)
            .buildSelfSigned();
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(bundle.toKeyManagerFactory().getKeyManagers(), null, null);
    var requests = new CopyOnWriteArrayList<String>();
    var ports = new CopyOnWriteArrayList<Integer>();
    HttpsServer server =
        HttpsServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            50,
            "/",
            exchange -> {
              requests.add(
                  exchange.getRequestHeaders().getFirst("Host") + exchange.getRequestURI());
              ports.add(exchange.getRemoteAddress().getPort());
              exchange.getResponseHeaders().set("Via", "a\u001b[31mb");
              exchange.sendResponseHeaders(200, 1);
              exchange.getResponseBody().write('x');
              exchange.close();
            });
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    server.start();
    try {
      int port = server.getAddress().getPort();
      List<String> command =
          Program.command(
              "maglevt",
              "--config=" + config("a.yaml", tcp("www", "127.0.0.1", port)),
              "--https-ports=" + port,
              "--duration=2s",
              "--timeout=20s",
              "--header=via",
              "--path=/up?x=1",
              "--host=www.example");
      assertThat(Finished.run(folder, command, "").out()).contains(" tls ", "FAILED");
      assertThat(
              Finished.run(
                      folder,
                      with(
                          List.of(
                              "env",
                              "SSL_CERT_FILE="
                                  + Files.writeString(
                                      folder.resolve("ca"), bundle.getCertificatePEM())),
                          command),
                      "")
                  .words())
          .contains("a\\u001b[31mb");
      assertThat(requests).containsOnly("www.example/up?x=1");
      assertThat(ports).doesNotHaveDuplicates();
      ports.clear();
      assertThat(
              Finished.run(folder, with(command, List.of("--insecure", "--keepalive")), "").words())
          .contains("ok: 0 of");
      assertThat(Set.copyOf(ports)).hasSize(1);
    } finally {
      server.stop(0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "80, --json, --json needs --duration",
    "80, --interval=0s, --interval must be",
    "80, --filter=(, --filter is not",
    "80, --filter=(a{100}){100}, repeats more than 1000 times",
    "80, --filter=none, no frontend with a TCP port matches",
    "70000, --duration=1s, a.yaml:5: frontends.web.port: port must be"
  })
  void mistakeIsNamed(int port, String flag, String message) throws IOException {
    Finished run = maglevt("--config=" + config("a.yaml", tcp("web", "127.0.0.1", port)), flag);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
  }

  private static List<String> with(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
