package io.vppmaglev.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ObjectArrays;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.yaml.ConfigFile;
import io.vppmaglev.core.yaml.Reading;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupSpec;
import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.cluster.RealCluster;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.program.WebBackend;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.lab.vpp.WireTap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** maglev-operator convert from its launcher, and a host that moves in with what it prints. */
class MovingInTest {
  private static final String FILE =
      """
      maglev:
        vpp:
          lb: {ipv4-src-address: 203.0.113.2, ipv6-src-address: "2001:db8::2", flow-timeout: 90s,
            sticky-buckets-per-core: 4096, sync-interval: 200ms, startup-min-delay: 500ms}
        healthchecks:
          HTTP_ok: {type: http, port: PORT, params: {path: /}, interval: 200ms, timeout: 20s}
        backends:
          Web_1: {address: 127.0.100.10, healthcheck: HTTP_ok}
          web-1: {address: 127.0.100.11, healthcheck: HTTP_ok}
          dead: {address: 127.0.100.12, healthcheck: HTTP_ok}
          "off": {address: 127.0.100.13, enabled: false}
          spare: {address: 127.0.100.20}
          six: {address: "2001:db8:1::1"}
          idle: {address: 127.0.100.30}
        frontends:
          Web site:
            address: 192.0.2.1
            protocol: tcp
            port: 80
            pools:
              - {name: primary, backends: {Web_1: {}, web-1: {weight: 50}, dead: {}, "off": {}}}
              - {name: fallback, backends: {spare: {}}}
          dns: {address: "2001:db8:2::53", protocol: udp, port: 53, buckets: 64, src-ip-sticky: true,
            pools: [{name: p, backends: {six: {weight: 7}}}]}
          all: {address: 192.0.2.2, protocol: tcp, pools: [{name: p, backends: {spare: {}}}]}
      """;

  @TempDir Path folder;

  private Finished convert(String stdin, String... args) throws IOException {
    return Finished.run(
        folder, Program.command("maglev-operator", ObjectArrays.concat("convert", args)), stdin);
  }

  @ParameterizedTest
  @EnumSource(VppKind.class)
  void switchingFromFileToClusterWritesNothingToVpp(VppKind kind) throws IOException {
    try (WebBackend web = WebBackend.start("127.0.100.10", 0);
        WebBackend _ = WebBackend.start("127.0.100.11", web.port());
        LabVpp vpp = LabVpp.start(kind);
        WireTap tap = WireTap.to(vpp);
        LabCluster cluster = LabCluster.start()) {
      Path file =
          Files.writeString(
              folder.resolve("maglev.yaml"), FILE.replace("PORT", Integer.toString(web.port())));
      List<JsonNode> settings =
          serve(tap, "--config=" + file, Map.of(), List.of("Web site", "dns", "all"));
      var before = vpp.vips();
      assertThat(before).hasSize(3);
      assertThat(tap.writes()).contains("conf");
      tap.clear();

      Finished converted = convert("", "-namespace", "default", file.toString());
      assertThat(converted.exit()).as(converted::err).isZero();
      cluster.apply(converted.out());
      cluster.addNode("lb-1", LabCluster.BALANCER, "203.0.113.99");
      var environment = cluster.environment();
      try (Program _ = cluster.startOperator()) {
        List<JsonNode> written =
            serve(
                tap,
                "--node-name=lb-1",
                environment,
                List.of("web-site.default", "dns.default", "all.default"));
        if (kind == VppKind.WEIGHTED) {
          assertThat(tap.writes()).isEmpty();
        } else {
          // Until a packet has passed, this VPP hides its settings, so any new agent repeats them.
          assertThat(tap.writes()).containsExactly("conf");
          assertThat(written).isEqualTo(settings);
        }
      }
      assertThat(vpp.vips()).isEqualTo(before);
    }
  }

  /**
   * Runs an agent until it has programmed the frontends, and has looked at VPP again since. Returns
   * the lb settings that it wrote.
   */
  private static List<JsonNode> serve(
      WireTap tap, String source, Map<String, String> environment, List<String> frontends) {
    try (var agent =
        new AgentProcess(
            Program.start(
                AgentProcess.command(source, "--vpp-api-addr=" + tap.socket()), environment))) {
      Eventually.holds(
          () ->
              assertThat(agent.metrics())
                  .contains("maglev_warmup_phase{phase=\"done\"} 1.0")
                  .contains(
                      frontends.stream()
                          .map(name -> "maglev_frontend_programmed{frontend=\"" + name + "\"} 1.0")
                          .toList()));
      int reads = tap.reads();
      Eventually.holds(() -> assertThat(tap.reads()).isGreaterThan(reads + 4));
      return agent.program().logged("vpp-lb-conf-set").stream()
          .map(line -> ((ObjectNode) line).<JsonNode>without("time"))
          .toList();
    }
  }

  @Test
  void kubectlAndARealServerStoreAwkwardValuesAsTheyAre() throws Exception {
    Skip.withoutApiServer();
    Skip.without("kubectl");
    String authority = Files.readString(Path.of(new Pki().issue(folder.resolve("peer")).getLast()));
    String text =
        com.google.common.io.Resources.toString(getClass().getResource("/awkward.yaml"), UTF_8)
            .replace("AUTHORITY", String.join("\\n", authority.lines().toList()));
    Path source = Files.writeString(folder.resolve("maglev.yaml"), text);
    Finished converted = convert(text, "-");
    assertThat(converted.exit()).as(converted::err).isZero();
    try (LabCluster cluster =
        RealCluster.start(RealCluster.find().orElseThrow(), Optional.empty())) {
      Finished applied =
          Finished.run(
              folder,
              List.of(
                  "kubectl",
                  "--kubeconfig=" + cluster.kubeconfig(),
                  "--cache-dir=" + folder,
                  "apply",
                  "-f",
                  "-"),
              converted.out());
      assertThat(applied.words().lines()).hasSize(12).allMatch(line -> line.endsWith(" created"));

      Config file = ((Reading.Valid) ConfigFile.read(source)).config();
      var client = cluster.client();
      assertThat(client.resources(HealthCheckResource.class).list().getItems())
          .extracting(check -> check.spec().toConfig())
          .containsExactlyInAnyOrderElementsOf(file.healthChecks().values());
      assertThat(client.resources(BackendResource.class).list().getItems())
          .extracting(backend -> backend.spec().toConfig().address())
          .containsExactlyInAnyOrderElementsOf(
              file.backends().values().stream().map(backend -> backend.address()).toList());
      assertThat(
              client
                  .resources(FrontendResource.class)
                  .withName("2026-01-01")
                  .get()
                  .spec()
                  .description())
          .isEqualTo(file.frontends().get("2026-01-01").description());
      NodeGroupSpec group =
          client.resources(NodeGroupResource.class).withName("default").get().spec();
      assertThat(group.lbOrDefault().toConfig()).isEqualTo(file.lb());
      assertThat(group.checkerOrDefault().toConfig()).isEqualTo(file.checker());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"maglev: {backend: 1} | 1", "maglev: {vpp: {}} | 2"})
  void badFileFailsAsItDoesInMaglevd(String text, int exit) throws IOException {
    String file = Files.writeString(folder.resolve("bad.yaml"), text).toString();
    Finished checked =
        Finished.run(folder, Program.command("maglevd", "--check", "--config", file), "");
    assertThat(checked.exit()).isEqualTo(exit);
    assertThat(convert("", file)).isEqualTo(checked);
  }

  @Test
  void operatorsOwnNamespaceFlagIsNotSilentlyDropped() throws IOException {
    Finished run =
        Finished.run(
            folder, Program.command("maglev-operator", "--namespace=shop", "convert", "-"), "");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).startsWith("maglev-operator convert: flags go after the word convert");
  }
}
