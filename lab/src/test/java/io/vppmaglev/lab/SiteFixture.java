package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.net.HttpReply;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.lab.vpp.VppSize;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** An agent on a site, with each kind of real VPP, and a maglev.yaml that a test writes. */
@ParameterizedClass
@EnumSource(VppKind.class)
abstract class SiteFixture {
  static final String TCP = "address: 192.0.2.1, protocol: tcp, port: 80";
  static final String HTTP_CHECK = "type: http, port: 8080, params: {path: /}";

  @Parameter VppKind kind;
  @TempDir Path folder;
  Site site;
  Program agent;

  /** More keys for vpp.lb. */
  String settings = "";

  String check = HTTP_CHECK;
  String backends =
      "a: {address: %s, healthcheck: check}, b: {address: %s, healthcheck: check}"
          .formatted(Site.WEB_1, Site.WEB_2);

  /** The words that the agent's command line starts with. */
  List<String> launcher = List.of();

  @BeforeEach
  void buildSite() {
    site = Site.build(kind, new VppSize(128, 16));
  }

  @AfterEach
  void demolishSite() {
    if (agent != null) {
      agent.close();
    }
    if (site != null) {
      site.close();
    }
  }

  /** One with a single pool, whose backends are given like {@code "a b"}. */
  static String frontend(String name, String keys, String pool) {
    return "%s: {%s, pools: [{name: p, backends: {%s}}]}"
        .formatted(name, keys, pool.replaceAll("(\\w+) ?", "$1: {},"));
  }

  /** Has the running agent reload, or else starts one and waits for its warmup. */
  void configure(String... frontends) throws IOException {
    Files.writeString(
        folder.resolve("maglev.yaml"),
        """
        maglev:
          vpp: {lb: {ipv4-src-address: 203.0.113.2, ipv6-src-address: "2001:db8::2", startup-min-delay: 0, %s}}
          announce: {table: 100}
          healthchecks: {check: {%s, interval: 100ms, timeout: 5s, rise: 1, fall: 2}}
          backends: {%s}
          frontends: {%s}
        """
            .formatted(settings, check, backends, String.join(", ", frontends)));
    if (agent == null) {
      startAgent();
    } else {
      int earlier = agent.logged("config-reload-done").size();
      agent.signal("HUP");
      Eventually.holds(
          () ->
              assertThat(agent.logged("config-reload-done"))
                  .as(agent::output)
                  .hasSizeGreaterThan(earlier));
    }
  }

  void startAgent() {
    var command = new ArrayList<>(launcher);
    command.addAll(
        AgentProcess.command(
            "--config=" + folder.resolve("maglev.yaml"),
            "--state-dir=" + folder,
            "--vpp-api-addr=" + site.vpp.apiSocket(),
            "--vpp-stats-addr=" + site.vpp.statsSocket()));
    agent = site.run(command, Map.of());
    agent.awaitLogged("vpp-lb-warmup-complete");
  }

  void awaitMetric(String line) {
    URI url = new AgentProcess(agent).url("/metrics");
    Eventually.holds(() -> assertThat(HttpReply.get(site.netns, url).body()).contains(line));
  }

  String maglevc(String... words) {
    return site.run(
            Program.command("maglevc", words),
            Map.of("MAGLEV_SERVER", new AgentProcess(agent).server()))
        .finish();
  }

  void awaitAnnounced(boolean announced) {
    Eventually.holds(
        () ->
            assertThat(site.netns.ip("route", "show", "table", "all").contains("192.0.2.1 "))
                .isEqualTo(announced));
  }

  /** Waits until new flows go to exactly these backends. */
  void awaitServing(String... addresses) {
    Eventually.holds(() -> assertThat(site.vpp.serving()).containsOnly(addresses));
  }
}
