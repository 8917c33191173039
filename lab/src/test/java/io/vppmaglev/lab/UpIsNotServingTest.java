package io.vppmaglev.lab;

import static io.vppmaglev.lab.Site.WEB_1;
import static io.vppmaglev.lab.Site.WEB_2;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Where a probe's verdict and what becomes of packets differ. */
class UpIsNotServingTest extends SiteFixture {
  @Test
  void backendThatVppCannotReachGetsNoFlows() throws IOException {
    configure(frontend("web", TCP, "a b"));
    awaitServing(WEB_1, WEB_2);
    assertThat(site.send(10_000).values()).containsOnly(WEB_1, WEB_2);
    site.vpp.configure("ip route add 198.51.100.11/32 via 198.18.0.2 host-vpp0");
    site.vpp.configure("ip route add 198.19.0.0/16 via 198.18.0.2 host-vpp0");
    site.vpp.configure("ip route del 0.0.0.0/0");
    awaitServing(WEB_2);
    assertThat(site.send(10_000).values()).containsOnly(WEB_2);
    awaitMetric("maglev_backend_unreachable{backend=\"a\",reason=\"no-route\"} 1");
    assertThat(maglevc("show", "status")).contains("no route").doesNotContain("all is well");
  }

  @Test
  void restartedVppIsNotAnnouncedUntilItHasItsInterface() throws IOException {
    configure(frontend("web", TCP, "a b"));
    awaitAnnounced(true);
    site.vpp.restart();
    awaitServing(WEB_1, WEB_2);
    awaitMetric("maglev_frontend_programmed{frontend=\"web\"} 1");
    awaitAnnounced(false);
    site.rig.rewire();
    awaitAnnounced(true);
    assertThat(site.send(10_000).values()).containsOnly(WEB_1, WEB_2);

    site.vpp.configure("set interface state host-vpp0 down");
    awaitAnnounced(false);
  }

  @Test
  void backendOf257FrontendsFollowsItsRouteAfterOneIsCollected() throws IOException {

    String[] frontends =
        IntStream.rangeClosed(1, 257)
            .mapToObj(
                port ->
                    frontend("f" + port, "address: 192.0.2.1, protocol: tcp, port: " + port, "a"))
            .toArray(String[]::new);
    configure(frontends);
    configure(Arrays.copyOf(frontends, 256));
    Eventually.holds(() -> assertThat(site.vpp.vips()).hasSize(256));
    agent.close();
    site.vpp.outwaitCollector();
    startAgent();
    Eventually.holds(
        () -> assertThat(site.vpp.cli("show lb vips brief")).doesNotContain("port:257"));

    // What still goes to the old next hop waits for a neighbor that never answers.
    site.vpp.configure("set ip neighbor host-vpp0 198.18.0.3 02:00:00:00:00:02 static");
    site.vpp.configure("ip route add 0.0.0.0/0 via 198.18.0.3 host-vpp0");
    site.vpp.configure("ip route del 0.0.0.0/0 via 198.18.0.2 host-vpp0");
    site.vpp.configure("set ip neighbor del host-vpp0 198.18.0.2 02:00:00:00:00:02");
    assertThat(site.send(10_000).values()).containsOnly(WEB_1);
  }

  @Test
  void checkThatTheAgentMayNotSendTakesNoTrafficAway() throws IOException {
    launcher = List.of("setpriv", "--bounding-set=-net_raw");
    configure(frontend("web", TCP, "a b"));
    awaitServing(WEB_1, WEB_2);
    Map<Integer, String> flows = site.send(10_000);
    check = "type: icmp";
    configure(frontend("web", TCP, "a b"));
    awaitMetric("maglev_backends_unprobed{");
    assertThat(maglevc("show", "status")).contains("CAP_NET_RAW");
    assertThat(site.send(10_000)).isEqualTo(flows);

    agent.close();
    startAgent();
    awaitAnnounced(true);
    assertThat(site.send(20_000).values()).containsOnly(WEB_1, WEB_2);
  }

  @Test
  void frontendThatFailsOpenServesOnAndSaysSo() throws IOException {
    configure(frontend("web", TCP + ", fail-open: true", "a b"));
    awaitServing(WEB_1, WEB_2);
    Map<Integer, String> flows = site.send(10_000);
    check = HTTP_CHECK.replace("8080", "8081");
    configure(frontend("web", TCP + ", fail-open: true", "a b"));
    awaitMetric("maglev_frontend_failing_open{frontend=\"web\"} 1");
    awaitServing(WEB_1, WEB_2);
    assertThat(site.send(10_000)).isEqualTo(flows);
    assertThat(site.send(20_000).values()).containsOnly(WEB_1, WEB_2);
    awaitAnnounced(true);
    assertThat(maglevc("show", "status")).contains("failing open");
  }

  /** With Linux mirroring VPP's interfaces, probes of such an address pass. */
  @Test
  void backendAtVppsOwnAddressGetsNoFlows() throws IOException {
    site.netns.addAddress("198.18.0.1/32");
    site.revive("198.18.0.1");
    backends += ", self: {address: 198.18.0.1, healthcheck: check}";
    configure(frontend("web", TCP, "a self"));
    awaitServing(WEB_1);
    assertThat(site.send(10_000).values()).containsOnly(WEB_1);
    awaitMetric("maglev_backend_unreachable{backend=\"self\",reason=\"vpp-address\"} 1");
  }
}
