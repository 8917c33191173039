package io.vppmaglev.lab;

import static io.vppmaglev.lab.Site.SPARE;
import static io.vppmaglev.lab.Site.WEB_1;
import static io.vppmaglev.lab.Site.WEB_2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.vppmaglev.lab.net.HttpReply;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Loopback;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.VppKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The Debian packages, installed with dpkg into a throwaway overlay of this machine. */
class PackageTest {
  /**
   * Arguments: a scratch folder, the packages' folder, and then the script to run once installed.
   */
  private static final String INSTALL =
      """
      set -e
      mount -t tmpfs scratch "$1"
      for tree in etc usr var; do
        mkdir "$1/$tree" "$1/$tree.work"
        mount -t overlay overlay -o "lowerdir=/$tree,upperdir=$1/$tree,workdir=$1/$tree.work" "/$tree"
      done
      # The maintainer scripts must not reach this machine's own systemd.
      [ ! -d /run/systemd ] || mount -t tmpfs hidden /run/systemd
      rm -rf /etc/vpp-maglev /etc/dpkg/dpkg.cfg.d/*
      dpkg --no-triggers -i "$2"/*.deb >/dev/null
      unset JAVA_HOME
      eval "$3"
      """;

  /** What systemd makes of the unit's user and capabilities. */
  private static final String AS_THE_UNIT =
      "setpriv --reuid=maglevd --regid=maglevd --init-groups --no-new-privs"
          + " --inh-caps=-all,+net_raw,+sys_admin --ambient-caps=+net_raw,+sys_admin"
          + " --bounding-set=-all,+net_raw,+sys_admin ";

  @TempDir static Path packages;
  @TempDir Path scratch;
  @AutoClose private final Netns host = Netns.create();

  @BeforeAll
  static void build() throws IOException {
    List.of("dpkg-deb", "unshare", "setpriv").forEach(Skip::without);
    Skip.because(Netns.unavailable());
    Skip.unless(
        Files.readString(Path.of("/proc/filesystems")).contains("overlay"),
        "the kernel has no overlay file system");
    Program.run(
        List.of(Program.root() + "/packaging/debian/build", packages.toString()),
        Map.of("JAVA_HOME", System.getProperty("java.home")));
  }

  private HttpReply get(int port, String path) {
    return HttpReply.get(host, Loopback.url(port, path));
  }

  /**
   * Runs in a network namespace of its own, since the packaged agent listens on every interface.
   */
  private Program installedThen(String script) {
    return host.enter(
        () ->
            Program.start(
                List.of(
                    "unshare",
                    "--mount",
                    "sh",
                    "-c",
                    INSTALL,
                    "sh",
                    scratch.toString(),
                    packages.toString(),
                    script),
                Map.of()));
  }

  @Test
  void installsAUserUnitsAndManualsAndKeepsAnEditedConfig() {
    List.of("systemd-analyze", "man").forEach(Skip::without);
    try (Program shell =
        installedThen(
            """
            id -nG maglevd
            maglevd --check
            systemd-analyze verify vpp-maglev.service vpp-maglev-frontend.service vpp-maglev-dataplane.service
            maglev-vpp --help >/dev/null && maglev-gre --help >/dev/null
            grep ^CapabilityBoundingSet /usr/lib/systemd/system/vpp-maglev.service
            granted() { systemd-analyze security --offline=true vpp-maglev.service | grep -c -e 'has network configuration priv' -e 'has administrator priv'; }
            echo "privileges: $(granted)"
            install -D -m 644 -t /etc/systemd/system/vpp-maglev.service.d /usr/share/vpp-maglev/systemd/routes.conf
            echo "privileges: $(granted)"
            ls /etc/systemd/system/*.wants | grep -c maglev || true
            man 8 maglevd | grep -o -- '--vpp-stats-addr SOCKET'
            man 8 maglevd-frontend | grep -o -m 1 -- '--discover'
            man 1 maglevc | grep -o 'show vpp lb counters'
            man 1 maglevt | grep -o -- '--keepalive'
            man 1 maglev-operator | grep -o -- '--helm-values FILE'
            maglev-operator convert /etc/vpp-maglev/maglev.yaml | grep -o 'buckets: 1024'
            maglevt --version | cut -d' ' -f1
            ls /usr/share/vpp-maglev/monitoring
            echo 'maglev: {vpp: {lb: {ipv4-src-address: 127.0.0.1, ipv6-src-address: "::1"}}}' >"$1/idle.yaml"
            : >"$1/log"
            maglevd --config "$1/idle.yaml" --vpp-api-addr= >"$1/log" &
            until grep -q config-loaded "$1/log"; do kill -0 $! && sleep 0.1; done
            MAGLEV_JAVA_OPTS=-Xlog:class+load maglevc show status | grep -o -e 'client.Session source: shared' -e 'all is well'
            kill $!
            echo '# mine' >>/etc/vpp-maglev/maglev.yaml
            dpkg --no-triggers -i "$2"/vpp-maglevd_*.deb >/dev/null
            dpkg --no-triggers --purge vpp-maglevd vpp-maglev >/dev/null
            tail -n 1 /etc/vpp-maglev/maglev.yaml
            test ! -e /usr/lib/vpp-maglevd
            """)) {
      assertThat(shell.awaitExit()).as(shell::output).isZero();
      assertThat(shell.output().lines())
          .containsSubsequence(
              "maglevd vpp",
              "config ok",
              "CapabilityBoundingSet=CAP_NET_RAW CAP_SYS_ADMIN",
              "privileges: 1",
              "privileges: 2",
              "0",
              "--vpp-stats-addr SOCKET",
              "--discover",
              "show vpp lb counters",
              "--keepalive",
              "--helm-values FILE",
              "buckets: 1024",
              "maglevt",
              "alerts.yaml",
              "grafana-dashboard.json",
              "client.Session source: shared",
              "all is well",
              "# mine");
    }
  }

  @Test
  void dashboardShowsTheLocalAgentWithTheUnitsCommandAndDefaults() {
    String script =
        """
        set -a
        . /etc/default/vpp-maglev
        unit=/usr/lib/systemd/system/vpp-maglev-frontend.service
        confined="setpriv --reuid=maglevd --regid=maglevd --init-groups --no-new-privs --bounding-set=-all"
        $confined --pdeathsig KILL maglevd --vpp-api-addr= &
        eval "exec $confined $(sed -n 's/^ExecStart=//p' $unit)"
        """;
    try (Program dashboard = installedThen(script)) {
      Eventually.holds(
          () ->
              assertThatCode(
                      () -> assertThat(get(8080, "/view/api/state").body()).contains("web-1"))
                  .as(dashboard::output)
                  .doesNotThrowAnyException());
      HttpReply page = get(8080, "/view/");
      assertThat(page.status()).isEqualTo(200);
      assertThat(page.body()).containsIgnoringCase("<html");
      assertThat(get(8080, "/admin/").status()).isEqualTo(404);
      assertThat(ProcessHandle.of(dashboard.pid()).flatMap(process -> process.info().command()))
          .contains("/usr/lib/vpp-maglevd/runtime/bin/java");
    }
  }

  @ParameterizedTest
  @EnumSource(VppKind.class)
  void drivesVppAsTheUnprivilegedUserWithIcmpProbesInANamespace(VppKind kind) throws IOException {
    try (Site site = Site.build(kind)) {
      String config =
          Examples.file("maglev.yaml")
              .replace(
                  "maglev:\n", "maglev:\n  healthchecker: {netns: " + site.netns.name() + "}\n")
              .replaceAll("type: http\n.*\n.*", "type: icmp");
      String script =
          """
          cat >/etc/vpp-maglev/maglev.yaml <<'END'
          %sEND
          chgrp -R vpp %s && chmod -R g+rwX %<s
          exec %s maglevd --vpp-api-addr %s --vpp-stats-addr %s
          """
              .formatted(
                  config,
                  site.vpp.apiSocket().getParent(),
                  AS_THE_UNIT,
                  site.vpp.apiSocket(),
                  site.vpp.statsSocket());
      try (Program agent = installedThen(script)) {
        agent.awaitLogged("vpp-lb-warmup-complete");
        assertThat(Files.readSymbolicLink(Path.of("/proc/" + agent.pid() + "/exe")))
            .hasToString("/usr/lib/vpp-maglevd/runtime/bin/java");
        assertThat(Files.readAllLines(Path.of("/proc/" + agent.pid() + "/status")))
            .contains("CapEff:\t0000000000202000")
            .noneMatch(line -> line.startsWith("Uid:\t0"));
        assertThat(site.send(10_000).values()).containsOnly(WEB_1, WEB_2);
        Eventually.holds(
            () ->
                assertThat(get(9091, "/metrics").body())
                    .contains(
                        "maglev_vpp_vip_packets_total{kind=\"first\",port=\"80\",prefix=\"192.0.2.1/32\",protocol=\"tcp\"}"
                            + " 200.0",
                        "maglev_vpp_vip_route_packets_total{prefix=\"192.0.2.1/32\"} 200.0"));

        site.netns.ip("address", "del", WEB_1 + "/32", "dev", "lo");
        site.netns.ip("address", "del", WEB_2 + "/32", "dev", "lo");
        Eventually.holds(() -> assertThat(site.send(10_000).values()).containsOnly(SPARE));

        site.netns.addAddress(WEB_1 + "/32");
        Eventually.holds(
            () ->
                assertThat(site.vpp.vips().getFirst().servers())
                    .filteredOn(server -> server.buckets() > 0)
                    .extracting(server -> server.address().getHostAddress())
                    .containsExactly(WEB_1));
        assertThat(site.send(20_000).values()).containsOnly(WEB_1);
        assertThat(site.send(10_000).values()).containsOnly(SPARE);
      }
    }
  }
}
