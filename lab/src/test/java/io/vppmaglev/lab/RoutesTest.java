package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** maglevd and maglevc with the kernel's routes, in a namespace. */
class RoutesTest {
  private static final String[] BOTH = {"192.0.2.1", "2001:db8:1::1"};

  @TempDir Path folder;
  @AutoClose private final LabVpp vpp = LabVpp.start();
  @AutoClose private final Netns netns = Netns.create();
  private AgentProcess agent;

  @BeforeAll
  static void needNamespaces() {
    Skip.because(Netns.unavailable());
  }

  @AfterEach
  void kill() {
    if (agent != null) {
      agent.close();
    }
  }

  @Test
  void restartWithdrawsNothingUnlessVppIsEmptyOrGone() throws IOException {
    start("0");
    awaitRoutes(BOTH);
    try (Program monitor =
        Program.start(List.of("ip", "-n", netns.name(), "monitor", "route"), Map.of())) {
      mark(monitor, "198.51.100.201");
      agent.program().signal("TERM");
      assertThat(agent.program().awaitExit()).isZero();
      start("200ms");
      agent.program().awaitLogged("vpp-lb-warmup-complete");
      assertThat(maglevc("show status").words())
          .contains("all is well", "routes 2 of 2 announced in table 100");
      mark(monitor, "198.51.100.202");
      assertThat(monitor.output()).doesNotContain(BOTH);
    }

    start("1h");
    agent.program().awaitLogged("vpp-connect");
    assertThat(maglevc("set node undrain").words()).contains("2 of 2");
    kill();
    vpp.restart();
    start("1h");
    awaitRoutes();

    kill();
    vpp.stop();
    netns.ip("route", "add", "blackhole", BOTH[0], "table", "100", "proto", "201");
    start("1h");
    awaitRoutes();
  }

  @Test
  void routesGoWithVppAndComeBackWithIt() throws IOException {
    start("0");
    awaitRoutes(BOTH);
    vpp.stop();
    awaitRoutes();
    vpp.restart();
    awaitRoutes(BOTH);
    vpp.freeze();
    awaitRoutes();
    vpp.thaw();
    awaitRoutes(BOTH);
  }

  @Test
  void drainLeavesVppForwardingAndOutlastsARestart() throws IOException {
    start("0");
    awaitRoutes(BOTH);
    List<Vip> vips = vpp.vips();
    assertThat(maglevc("set node drain").words())
        .isEqualTo("routes 0 of 2 announced in table 100\ndrained by \"set node drain\"");
    assertThat(KernelRoutes.of(netns, 100)).isEmpty();

    start("0");
    agent.program().awaitLogged("vpp-lb-warmup-complete");
    assertThat(agent.metrics())
        .contains("maglev_drained{by=\"command\"} 1.0", "maglev_routes{state=\"withheld\"} 2.0");
    assertThat(agent.program().logged("route-added")).isEmpty();
    assertThat(vpp.vips()).isEqualTo(vips);
    assertThat(maglevc("set node undrain").words())
        .isEqualTo("routes 2 of 2 announced in table 100");
    assertThat(folder.resolve("state/drained")).doesNotExist();
  }

  @Test
  void missingCapabilityIsNamedAndHoldsUpNoSync() throws IOException {
    Skip.without("setpriv");
    netns.ip("route", "add", "blackhole", "192.0.2.9", "table", "100", "proto", "201");
    vpp.apply(
        new Change.AddVip(
            VipKey.host(InetAddress.ofLiteral("192.0.2.9"), 6, 80),
            new VipShape(Encap.GRE4, 64, false)));
    start("0", "setpriv", "--bounding-set=-net_admin");
    Eventually.holds(
        () -> assertThat(vpp.vips()).hasSize(2).allMatch(vip -> vip.key().port() == 0));

    Finished drain = maglevc("set node drain");
    assertThat(drain.exit()).isEqualTo(1);
    assertThat(drain.err())
        .endsWith(
            "table 100 in netns \""
                + netns.name()
                + "\": operation not permitted (maglevd needs CAP_NET_ADMIN)");
    assertThat(agent.metric("maglev_routes_failing")).hasValue(1);
    assertThat(agent.program().logged("route-error")).hasSize(1);
  }

  private void start(String minDelay, String... prefix) throws IOException {
    kill();
    Path file = Files.writeString(folder.resolve("maglev.yaml"), config(minDelay));
    var command = new ArrayList<>(List.of(prefix));
    command.addAll(
        AgentProcess.command(
            "--config=" + file,
            "--vpp-api-addr=" + vpp.apiSocket(),
            "--state-dir=" + folder.resolve("state")));
    agent = new AgentProcess(Program.start(command, Map.of()));
    agent.program().awaitLogged("config-loaded");
  }

  private String config(String minDelay) {
    return """
    maglev:
      healthchecker: {netns: %s}
      announce: {table: 100}
      vpp: {lb: {ipv4-src-address: 203.0.113.2, ipv6-src-address: "2001:db8::2", startup-min-delay: %s, startup-max-delay: 2h}}
      backends: {a: {address: 198.51.100.10}}
      frontends:
        four: {address: 192.0.2.1, pools: [{name: p, backends: {a: {}}}]}
        six: {address: "2001:db8:1::1", pools: [{name: p, backends: {a: {}}}]}
    """
        .formatted(netns.name(), minDelay);
  }

  private Finished maglevc(String words) throws IOException {
    var command = new ArrayList<>(Program.command("maglevc", "--server=" + agent.warmServer()));
    command.addAll(Splitter.on(' ').splitToList(words));
    return Finished.run(folder, command, "");
  }

  private void awaitRoutes(String... addresses) {
    Eventually.holds(
        () ->
            assertThat(KernelRoutes.of(netns, 100))
                .as(agent.program()::output)
                .containsExactly(addresses));
  }

  /** Returns once the monitor has shown all that came before. */
  private void mark(Program monitor, String address) {
    Eventually.holds(
        () -> {
          netns.ip("route", "add", "blackhole", address, "table", "7");
          netns.ip("route", "del", "blackhole", address, "table", "7");
          assertThat(monitor.output()).contains(address);
        });
  }
}
