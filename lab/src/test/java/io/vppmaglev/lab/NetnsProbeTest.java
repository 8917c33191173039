package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.netty.pkitesting.CertificateBuilder;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Parts;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.program.WebBackend;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Probes of every type from a namespace. The agent runs in an empty one of its own, so a probe that
 * failed to enter could reach nothing.
 */
class NetnsProbeTest {
  private static final String CONFIG =
      """
      maglev:
        healthchecker: {netns: %s}
        vpp: {lb: {ipv4-src-address: 203.0.113.2, ipv6-src-address: "2001:db8::2", startup-min-delay: 0}}
        healthchecks:
          ping: &ping {type: icmp, interval: 50ms, timeout: 1s, probe-ipv4-src: 198.51.100.1, probe-ipv6-src: "2001:db8::1"}
          tcp: {<<: *ping, type: tcp, port: 8080}
          http: {<<: *ping, type: http, port: 8080, params: {path: /}}
          tls: {<<: *ping, type: tcp, port: 8443, params: {ssl: true, insecure-skip-verify: true}}
        backends:
          ping4: {address: 198.51.100.10, healthcheck: ping}
          ping6: {address: "2001:db8::10", healthcheck: ping}
          tcp4: {address: 198.51.100.10, healthcheck: tcp}
          http6: {address: "2001:db8::10", healthcheck: http}
          tls4: {address: 198.51.100.10, healthcheck: tls}
      """;

  @TempDir Path folder;
  @AutoClose private final Parts parts = new Parts();
  private Netns home;
  private Netns dataplane;

  @BeforeEach
  void makeNamespaces() {
    Skip.because(Netns.unavailable());
    home = parts.own(Netns.create());
    dataplane = parts.own(Netns.create());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "epoll"})
  void everyTypeProbesFromTheNamespaceAlsoAfterItVanishedAndReturned(String transport)
      throws Exception {
    furnish();
    Program agent =
        agent(List.of(), CONFIG.formatted(dataplane.name()), "--probe-transport=" + transport);
    awaitLatest(agent, "up L7OK", "up L7OK", "up L4OK", "up L7OK", "up L6OK");

    dataplane.delete();
    assertThat(agent.awaitLogged("probe-not-sent").get("err").asText())
        .startsWith("enter netns \"" + dataplane.name() + "\": ");
    awaitLatest(agent, "up L7OK", "up L7OK", "up L4OK", "up L7OK", "up L6OK");

    dataplane.recreate();
    furnish();
    awaitLatest(agent, "up L7OK", "up L7OK", "up L4OK", "up L7OK", "up L6OK");

    dataplane.enter(
        () -> Files.writeString(Path.of("/proc/sys/net/ipv4/icmp_echo_ignore_all"), "1"));
    awaitLatest(
        agent, "down L7TOUT timed out after 1s", "up L7OK", "up L4OK", "up L7OK", "up L6OK");
  }

  @ParameterizedTest
  @CsvSource({"sys_admin, CAP_SYS_ADMIN", "net_raw, CAP_NET_RAW"})
  void missingCapabilityIsNamed(String dropped, String named) throws Exception {
    Skip.without("setpriv");
    furnish();
    Program agent =
        agent(List.of("setpriv", "--bounding-set=-" + dropped), CONFIG.formatted(dataplane.name()));
    assertThat(agent.awaitLogged("probe-not-sent").get("err").asText())
        .endsWith("operation not permitted (maglevd needs " + named + ")");
    assertThat(latest(agent, "ping4")).doesNotStartWith("down");
  }

  private void furnish() throws Exception {
    List.of("198.51.100.1/32", "198.51.100.10/32", "2001:db8::1/128", "2001:db8::10/128")
        .forEach(dataplane::addAddress);
    parts.own(dataplane.enter(() -> WebBackend.start("198.51.100.10", 8080)));
    parts.own(dataplane.enter(() -> WebBackend.start("2001:db8::10", 8080)));
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(
        new CertificateBuilder()
            .subject("CN=backend")
            .setIsCertificateAuthority(true)
            .buildSelfSigned()
            .toKeyManagerFactory()
            .getKeyManagers(),
        null,
        null);
    HttpsServer secure =
        dataplane.enter(
            () ->
                HttpsServer.create(
                    new InetSocketAddress(InetAddress.ofLiteral("198.51.100.10"), 8443), 128));
    secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    secure.start();
    parts.own(() -> secure.stop(0));
  }

  private Program agent(List<String> prefix, String config, String... flags) throws IOException {
    var command = new ArrayList<>(prefix);
    command.addAll(AgentProcess.command(flags));
    command.add("--config=" + Files.writeString(folder.resolve("maglev.yaml"), config));
    // ip netns exec would give the agent a mount namespace of its own; a thread's child gets none.
    Program agent = home.enter(() -> Program.start(command, Map.of()));
    parts.own(agent);
    return agent;
  }

  private static void awaitLatest(Program agent, String... expected) {
    Eventually.holds(
        () ->
            assertThat(
                    Stream.of("ping4", "ping6", "tcp4", "http6", "tls4")
                        .map(backend -> latest(agent, backend)))
                .containsExactly(expected));
  }

  private static String latest(Program agent, String backend) {
    return agent.logged("backend-transition").reversed().stream()
        .filter(line -> line.get("backend").asText().equals(backend))
        .findFirst()
        .map(
            line ->
                (line.get("to").asText()
                        + " "
                        + line.get("code").asText()
                        + " "
                        + line.get("detail").asText())
                    .strip())
        .orElse("");
  }
}
