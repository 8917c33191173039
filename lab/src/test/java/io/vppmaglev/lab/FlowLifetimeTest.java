package io.vppmaglev.lab;

import static io.vppmaglev.lab.Site.WEB_1;
import static io.vppmaglev.lab.Site.WEB_2;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When VPP forgets which backend a flow has. */
class FlowLifetimeTest extends SiteFixture {
  private static final String UDP = "address: 192.0.2.1, protocol: udp, port: 53";

  private Collection<String> sendUdp() {
    return site.send("192.0.2.1", 17, 53, 10_000).values();
  }

  @Test
  void steadyUdpSendersLeaveARemovedBackendAlsoIfTheAgentRestarts() throws IOException {
    settings = "flow-timeout: 5s";
    configure(frontend("dns", UDP, "a b"));
    awaitServing(WEB_1, WEB_2);
    assertThat(sendUdp()).containsOnly(WEB_1, WEB_2);
    configure(frontend("dns", UDP, "a"));
    awaitServing(WEB_1);
    agent.close();
    // The senders never rest for as long as the flow timeout.
    var restart = CompletableFuture.runAsync(this::startAgent);
    Eventually.holds(() -> assertThat(sendUdp()).containsOnly(WEB_1));
    restart.join();
  }

  @Test
  void stickyClientLeavesADeadBackendAfterTheDrainTimeout() throws IOException {
    configure(
        frontend(
            "web", TCP + ", src-ip-sticky: true, flush-on-down: false, drain-timeout: 1s", "a b"));
    awaitServing(WEB_1, WEB_2);
    String first = Iterables.getOnlyElement(Set.copyOf(site.send(10_000).values()));
    site.kill(first);
    Eventually.holds(() -> assertThat(site.send(20_000).values()).doesNotContain(first));
  }

  @ParameterizedTest
  @CsvSource({"40s, false", "2h, true"})
  void restingFlowKeepsItsBackendOnlyWithinTheFlowTimeout(String timeout, boolean kept)
      throws IOException {
    settings = "flow-timeout: " + timeout;
    site.kill(WEB_2);
    configure(frontend("web", TCP, "a b"));
    awaitServing(WEB_1);
    Map<Integer, String> flows = site.send(10_000);
    site.revive(WEB_2);
    awaitServing(WEB_1, WEB_2);
    agent.signal("TERM");
    agent.awaitExit();
    site.vpp.outwaitCollector();
    assertThat(site.send(10_000).equals(flows)).isEqualTo(kept);
  }
}
