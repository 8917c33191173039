package io.vppmaglev.core.yaml;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.config.AdminState;
import io.vppmaglev.core.config.Advice;
import io.vppmaglev.core.config.Backend;
import io.vppmaglev.core.config.Buckets;
import io.vppmaglev.core.config.CheckerSettings;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.FailOpen;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.FrontendOptions;
import io.vppmaglev.core.config.HealthCheck;
import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.Problem;
import io.vppmaglev.core.config.Protocol;
import io.vppmaglev.core.config.StatusRange;
import io.vppmaglev.core.config.Thresholds;
import io.vppmaglev.core.config.Timing;
import io.vppmaglev.core.config.Tls;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.net.IpAddress;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AcceptedFilesTest {
  private static final Config EXAMPLE = Example.config(Example.TEXT);

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true"
  })
  void encodingMakesNoDifference(Charset charset, boolean marked) {
    assertThat(Example.config(((marked ? "\uFEFF" : "") + Example.TEXT).getBytes(charset)))
        .isEqualTo(EXAMPLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\r\n",
        "\r",
        "  \n",
        "\t\n",
        " # é 😀\n",
        "\t# comment\n",
        "\n\n",
        "\n\t\n",
        "\n\t# comment\n"
      })
  void lineEndsMakeNoDifference(String end) {
    assertThat(Example.config(Example.TEXT.replace("\n", end))).isEqualTo(EXAMPLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          maglev:               | ---\\nmaglev:
          maglev:               | %YAML 1.1\\n---\\nmaglev:
          spare: {}             | spare: {}\\n...\\n---
          web-1: {}             | web-1:
          web-1: {}             | web-1: ~
          port: 80\\n           | port: "80"\\n
          port: 80\\n           | port:\t80\\n
          port: 80\\n           | port: 0x50\\n
          protocol: tcp         | protocol: TCP
          type: http            | type: HTTP
          healthcheck: http}    | healthcheck: http, enabled: yes}
          healthcheck: http}    | healthcheck: http,\tenabled: On}
          interval: 500ms       | interval: 0.5s
          2001:db8::2           | 2001:DB8:0:0:0:0:0:2
          """)
  void spellingMakesNoDifference(String old, String replacement) {
    assertThat(Example.config(Example.with(old, replacement))).isEqualTo(EXAMPLE);
  }

  @Test
  void anchorsAliasesAndMergesAreResolved() {
    String merged =
        Example.with("web-1: {address", "web-1: &web {address")
            .replace(
                "{address: 198.51.100.11, healthcheck: http}", "{<<: *web, address: 198.51.100.11}")
            .replace(
                "{address: 198.51.100.20, healthcheck: http}",
                "{address: 198.51.100.20, <<: [*web, {healthcheck: later}]}")
            .replace("web-1: {}", "web-1: &full {weight: 100}")
            .replace("spare: {}", "spare: *full");
    assertThat(Example.config(merged)).isEqualTo(EXAMPLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"no", "1.10", "null", "010", "2026-01-01"})
  void namesAreKeptAsTyped(String name) {
    Config config = Example.config(Example.TEXT.replace("web-1", name));
    assertThat(config.backends()).containsKey(name);
    assertThat(config.frontends().get("web").backendNames()).contains(name);
  }

  @Test
  void addressOfDigitsAndColonsIsNotANumber() {
    assertThat(Example.config(Example.with("2001:db8::2", "2001:0:0:0:0:0:0:1")).lb().ipv6Source())
        .hasValue(IpAddress.parse("2001::1"));
  }

  @Test
  void defaultsAreThoseOfVppMaglev() {
    Config config =
        Example.config(
            """
            maglev:
              vpp: {lb: {ipv4-src-address: 192.0.2.9, ipv6-src-address: "2001:db8::9"}}
              healthchecks: {h: {type: http, port: 80, params: {path: /}, interval: 2s, timeout: 1s}}
              backends: {b: {address: 198.51.100.1}}
              frontends: {f: {address: 192.0.2.1, pools: [{name: p, backends: {b: {}}}]}}
            """);
    assertThat(config.checker()).isEqualTo(new CheckerSettings(5, Optional.empty()));
    assertThat(config.lb()).isEqualTo(lb(30, 65536, 40, 5, 30));
    assertThat(config.healthChecks().get("h"))
        .isEqualTo(
            new HealthCheck(
                new Probe.Http(
                    new Port(80),
                    "/",
                    Optional.empty(),
                    new StatusRange(200, 200),
                    Optional.empty(),
                    Optional.empty()),
                new Timing(seconds(2), seconds(2), seconds(2), seconds(1)),
                new Thresholds(2, 3),
                Optional.empty(),
                Optional.empty()));
    assertThat(config.backend("b"))
        .isEqualTo(
            new Backend(IpAddress.parse("198.51.100.1"), Optional.empty(), AdminState.ENABLED));
    assertThat(config.frontends().get("f"))
        .isEqualTo(
            new Frontend(
                "",
                new Listener(IpAddress.parse("192.0.2.1"), Optional.empty(), Optional.empty()),
                false,
                true,
                new Buckets(1024),
                pool(100)));
  }

  @Test
  void everyKeyReachesTheConfig() {
    Config config =
        Example.config(
            """
            maglev:
              healthchecker: {transition-history: 10, netns: dataplane}
              vpp:
                lb: {ipv4-src-address: 192.0.2.9, ipv6-src-address: "2001:db8::9", sync-interval: 1m30s,
                     sticky-buckets-per-core: 1024, flow-timeout: 2m, startup-min-delay: 0, startup-max-delay: 7s}
              healthchecks:
                ping: {type: icmp, probe-ipv4-src: 192.0.2.8, probe-ipv6-src: "2001:db8::8", interval: 2s,
                       fast-interval: 1s, down-interval: 9s, timeout: 3s, rise: 4, fall: 5}
                imaps: {type: tcp, port: 993, interval: 1s, timeout: 1s, params: {ssl: true, server-name: imap.example}}
                web:
                  type: https
                  port: 443
                  interval: 1s
                  timeout: 1s
                  params: {path: /ok, host: www.example, response-code: 204, response-regexp: ^ok$, insecure-skip-verify: true}
              backends: {b: {address: "2001:db8::10", healthcheck: ping, enabled: false}}
              frontends:
                f: {description: DNS, address: 192.0.2.1, protocol: udp, port: 53, src-ip-sticky: true,
                    flush-on-down: false, buckets: 4096, pools: [{name: p, backends: {b: {weight: 0}}}]}
            """);
    assertThat(config.checker()).isEqualTo(new CheckerSettings(10, Optional.of("dataplane")));
    assertThat(config.lb()).isEqualTo(lb(90, 1024, 120, 0, 7));
    assertThat(config.healthChecks().get("ping"))
        .isEqualTo(
            new HealthCheck(
                new Probe.Icmp(),
                new Timing(seconds(2), seconds(1), seconds(9), seconds(3)),
                new Thresholds(4, 5),
                address("192.0.2.8"),
                address("2001:db8::8")));
    assertThat(config.healthChecks().get("imaps").probe())
        .isEqualTo(
            new Probe.Tcp(
                new Port(993),
                Optional.of(new Tls(Optional.of("imap.example"), false, List.of()))));
    assertThat(config.healthChecks().get("web").probe())
        .isEqualTo(
            new Probe.Http(
                new Port(443),
                "/ok",
                Optional.of("www.example"),
                new StatusRange(204, 204),
                Optional.of("^ok$"),
                Optional.of(new Tls(Optional.empty(), true, List.of()))));
    assertThat(config.backend("b"))
        .isEqualTo(
            new Backend(IpAddress.parse("2001:db8::10"), Optional.of("ping"), AdminState.DISABLED));
    assertThat(config.frontends().get("f"))
        .isEqualTo(
            new Frontend(
                "DNS",
                new Listener(
                    IpAddress.parse("192.0.2.1"),
                    Optional.of(Protocol.UDP),
                    Optional.of(new Port(53))),
                true,
                false,
                new Buckets(4096),
                pool(0)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          port: 80\\n  | '\\n'                    | :24: frontends.web.protocol: without a port, VPP matches every protocol
          port: 80\\n  | port: 80\\n      buckets: 64\\n | :26: frontends.web.buckets: in pool "primary", 198.51.100.11 gets 50.0% of 64 buckets
          {path:       | {ssl: true, path:        | :12: healthchecks.http.params.ssl: has no effect on this http check
          """)
  void doubtfulSettingsAreAcceptedWithAWarning(String old, String replacement, String warning) {
    assertThat(((Reading.Valid) Example.read(Example.with(old, replacement))).warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @Test
  void fiftyThousandBackendsAreWithinTheLimits() {
    String backends =
        IntStream.range(0, 50_000)
            .mapToObj(
                i ->
                    "    b%d: {address: 10.0.%d.%d, healthcheck: http}\n"
                        .formatted(i, i / 256, i % 256))
            .collect(joining());
    assertThat(Example.config(Example.with("  backends:\n", "  backends:\n" + backends)).backends())
        .hasSize(50_003);
  }

  private static LbSettings lb(int sync, int sticky, int flow, int min, int max) {
    return new LbSettings(
        address("192.0.2.9"),
        address("2001:db8::9"),
        seconds(sync),
        sticky,
        seconds(flow),
        seconds(min),
        seconds(max));
  }

  private static List<Pool> pool(int weight) {
    return List.of(new Pool("p", new TreeMap<>(Map.of("b", new Weight(weight)))));
  }

  private static Optional<IpAddress> address(String text) {
    return Optional.of(IpAddress.parse(text));
  }

  private static Duration seconds(int count) {
    return Duration.ofSeconds(count);
  }

  @Test
  void frontendMayFailOpenAndLimitItsDrains() {
    assertThat(EXAMPLE.frontends().get("web").options())
        .isEqualTo(new FrontendOptions(FailOpen.OFF, Optional.empty()));
    assertThat(
            Example.config(
                    Example.with(
                        "protocol: tcp",
                        "protocol: tcp\\n      fail-open: true\\n      drain-timeout: 5m"))
                .frontends()
                .get("web")
                .options())
        .isEqualTo(new FrontendOptions(FailOpen.LAST_SERVING, Optional.of(Duration.ofMinutes(5))));
  }

  @Test
  void flowTimeoutMayBeADay() {
    assertThat(
            Example.config(Example.with("startup-min-delay: 1s", "flow-timeout: 24h"))
                .lb()
                .flowTimeout())
        .hasDays(1);
  }

  @Test
  void backendAtAVipLoadsWithAWarningThatNamesBoth() {
    assertThat(Advice.on(Example.config(Example.with("198.51.100.20", "192.0.2.1"))))
        .contains(
            new Problem(
                List.of("backends", "spare", "address"),
                "192.0.2.1 is the address of frontend \"web\", so this backend is left out of"
                    + " VPP"));
  }
}
