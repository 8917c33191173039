package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** maglevc doctor, whose remedies are run as they are printed. */
class DoctorTest extends SiteFixture {
  private String doctor(int exitCode) {
    try (Program run =
        site.run(
            Program.command("maglevc", "doctor"),
            Map.of("MAGLEV_SERVER", new AgentProcess(agent).server()))) {
      assertThat(run.awaitExit()).as(run::output).isEqualTo(exitCode);
      return run.output().replaceAll(" +", " ");
    }
  }

  private void awaitFinding(int exitCode, String... texts) {
    Eventually.holds(() -> assertThat(doctor(exitCode)).contains(texts));
  }

  /** Waits for a remedy that starts so, and has VPP carry it out. */
  private void mend(int exitCode, String start, UnaryOperator<String> fillIn) {
    awaitFinding(exitCode, "fix: vppctl " + start);
    doctor(exitCode)
        .lines()
        .filter(line -> line.contains("fix: vppctl " + start))
        .limit(1)
        .forEach(line -> site.vpp.configure(fillIn.apply(line.substring(line.indexOf(start)))));
  }

  @Test
  void eachFaultOnThePathIsNamedUntilItIsMended() throws IOException {
    configure(frontend("web", TCP, "a b"));
    awaitFinding(0, "warning traffic no packet has ever reached VPP for 192.0.2.1");
    site.send(10_000);
    site.vpp.configure("set interface mtu packet 1500 host-vpp0");
    mend(0, "set interface mtu packet 1524", UnaryOperator.identity());

    site.vpp.configure("set interface state host-vpp0 down");
    awaitFinding(1, "warning announcing not announced");
    mend(1, "set interface state", UnaryOperator.identity());
    awaitFinding(0, "ok vpp routes");

    site.vpp.configure("ip route add 198.51.100.11/32 via 198.18.0.2 host-vpp0");
    site.vpp.configure("ip route del 0.0.0.0/0");
    mend(
        1,
        "ip route add 198.51.100.10/32",
        line -> line.replace("GATEWAY INTERFACE", "198.18.0.2 host-vpp0"));
    Eventually.holds(
        () -> assertThat(doctor(0).lines()).hasSize(10).allMatch(line -> line.startsWith("ok ")));

    site.vpp.restart();
    awaitFinding(1, "failure interfaces VPP has no interface");
    site.vpp.stop();
    awaitFinding(1, "failure vpp ", "maglev-vpp run");
  }

  @Test
  void missingCapabilityAndAFullHeapAreNamed() throws IOException {
    launcher = List.of("setpriv", "--bounding-set=-net_admin");
    configure(frontend("web", TCP, "a b"));
    agent.close();
    IntStream.rangeClosed(1, 280)
        .forEach(
            port ->
                site.vpp.cli(
                    "lb vip 192.0.2.2/32 protocol tcp port " + port + " encap gre4 new_len 65536"));
    startAgent();
    awaitFinding(
        1,
        "lacks CAP_NET_ADMIN, which announce.table needs",
        "systemctl edit vpp-maglev",
        "warning heap");
  }
}
