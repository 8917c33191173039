package io.vppmaglev.agent.sync;

import static io.vppmaglev.agent.sync.SyncBench.WEB;
import static io.vppmaglev.agent.sync.SyncBench.frontend;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vppmaglev.agent.route.RouteKeeper;
import io.vppmaglev.agent.route.RouteStatus;
import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.lab.KernelRoutes;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.vpp.Change;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** From probe results through VPP to the kernel's routes, in a namespace. */
class RouteSyncTest {
  private static final String VIP = "192.0.2.1";
  private static final String VIP6 = "2001:db8:1::1";
  private static final String WEB_A = frontend("web", WEB, "a");
  private static final String SIX_A = frontend("six", "address: \"" + VIP6 + "\"", "a");
  private static final String MAIL_B =
      frontend("mail", "address: 192.0.2.1, protocol: tcp, port: 25", "b");

  @RegisterExtension final SyncBench agent = new SyncBench(LabVpp::start);
  @AutoClose private final Netns netns = Netns.create();
  @TempDir Path state;
  private RouteKeeper keeper;

  @BeforeAll
  static void needNamespaces() {
    Skip.because(Netns.unavailable());
  }

  @BeforeEach
  void keepRoutes() {
    keeper = new RouteKeeper(agent.forwarding, Optional.of(new StateDirectory(state)));
    agent.beforeLoad = config -> keeper.configure(config, agent.provisional);
    keeper.start();
  }

  @AfterEach
  void stop() {
    keeper.close();
  }

  @Test
  void routeComesOnlyOnceVppHasTakenAServerThatIsUp() {
    agent.running(yaml());
    var whileWriting = new ArrayList<List<String>>();
    agent.beforeWrite = _ -> whileWriting.add(routes());
    agent.load(yaml(WEB_A));
    assertThat(routes()).isEmpty();
    agent.up("a");
    assertThat(whileWriting).containsExactly(List.of(), List.of());
    assertThat(routes()).containsExactly(VIP);
  }

  @Test
  void sharedAddressWaitsForEveryFirstResultAndGoesWithItsLastFrontend() {
    agent.running(yaml());
    agent.load(yaml(WEB_A, MAIL_B));
    agent.up("a");
    assertThat(routes()).isEmpty();
    agent.up("b");
    assertThat(routes()).containsExactly(VIP);
    agent.down("a");
    assertThat(routes()).containsExactly(VIP);
    agent.down("b");
    assertThat(routes()).isEmpty();
    agent.up("a");
    assertThat(routes()).containsExactly(VIP);
  }

  @Test
  void routeGoesBeforeItsLastServingVipAndStaysForOneThatIsRecreated() {
    agent.running(yaml(WEB_A, MAIL_B, SIX_A));
    agent.down("b");
    assertThat(routes()).containsExactly(VIP, VIP6);
    var atDeletion = new ArrayList<Integer>();
    agent.beforeWrite =
        changes -> {
          if (changes.stream().anyMatch(Change.DeleteVip.class::isInstance)) {
            atDeletion.add(keeper.status().announced());
          }
        };
    agent.load(yaml(frontend("web", WEB + ", buckets: 64", "a"), MAIL_B, SIX_A));
    agent.load(yaml(MAIL_B, SIX_A));
    agent.load(yaml(MAIL_B));
    assertThat(atDeletion).containsExactly(2, 1, 0);
    assertThat(routes()).isEmpty();
  }

  @Test
  void warmupLeavesEachRouteAloneUntilItsAddressIsReleased() {
    String other = frontend("other", "address: 192.0.2.2", "b");
    agent.running(yaml(WEB_A, other, SIX_A));
    assertThat(routes()).containsExactly(VIP, "192.0.2.2", VIP6);
    restart();
    agent.load(yaml(WEB_A, other));
    agent.down("a");
    assertThat(routes()).containsExactly(VIP, "192.0.2.2", VIP6);
    agent.pass(5);
    assertThat(routes()).containsExactly("192.0.2.2", VIP6);
    agent.up("b");
    assertThat(routes()).containsExactly("192.0.2.2");
  }

  @Test
  void provisionalConfigTakesNoRouteThatVppForwards() {
    agent.running(yaml(WEB_A, SIX_A));
    assertThat(routes()).containsExactly(VIP, VIP6);
    restart();
    agent.provisional = true;
    agent.load(yaml(WEB_A).replace("table: 100", ""));
    agent.down("a");
    agent.pass(60);
    assertThat(routes()).containsExactly(VIP, VIP6);
    agent.provisional = false;
    agent.load(yaml(WEB_A));
    assertThat(routes()).isEmpty();
  }

  @Test
  void routesFollowTheTableAlsoOverARestart() {
    agent.running(yaml(WEB_A, SIX_A));
    assertThat(routes()).containsExactly(VIP, VIP6);
    restart();
    agent.running(yaml(WEB_A, SIX_A).replace("table: 100", "table: 70000"));
    assertThat(routes()).isEmpty();
    assertThat(KernelRoutes.of(netns, 70_000)).containsExactly(VIP, VIP6);
    agent.load(yaml(WEB_A, SIX_A).replace("table: 100", ""));
    assertThat(keeper.refresh()).isEqualTo(RouteStatus.NONE);
    assertThat(KernelRoutes.of(netns, 70_000)).isEmpty();
  }

  @Test
  void routesOfOthersAreNeverTouched() {
    for (String address : List.of(VIP, VIP6, "192.0.2.77")) {
      netns.ip(
          "route", "add", "blackhole", address, "table", "100", "proto", "static", "metric", "5");
      netns.ip("route", "add", "blackhole", address, "table", "101", "proto", "201");
    }
    netns.ip("route", "add", "blackhole", "192.0.2.2", "table", "100");
    String before = netns.ip("route", "show", "table", "all");
    agent.running(yaml(WEB_A, SIX_A, frontend("taken", "address: 192.0.2.2", "a")));
    assertThat(routes()).containsExactly(VIP, VIP6);
    assertThat(keeper.status().error().orElseThrow())
        .endsWith("cannot add 192.0.2.2: another program's route is in the way");
    agent.load(yaml());
    assertThat(keeper.refresh().error()).isEmpty();
    assertThat(netns.ip("route", "show", "table", "all")).isEqualTo(before);
  }

  @Test
  void routesAreRepairedUnaskedAlsoInARecreatedNamespace() {
    agent.running(yaml(WEB_A, SIX_A));
    assertThat(routes()).containsExactly(VIP, VIP6);
    netns.ip("route", "del", VIP, "table", "100");
    netns.ip("route", "add", "blackhole", "2001:db8:1::9", "table", "100", "proto", "201");
    await().untilAsserted(() -> assertThat(KernelRoutes.of(netns, 100)).containsExactly(VIP, VIP6));
    netns.delete();
    assertThat(keeper.refresh().error().orElseThrow()).endsWith("no such file or directory");
    netns.recreate();
    assertThat(routes()).containsExactly(VIP, VIP6);
  }

  private String yaml(String... frontends) {
    return SyncBench.yaml(frontends)
        + "  healthchecker: {netns: "
        + netns.name()
        + "}\n  announce: {table: 100}\n";
  }

  private List<String> routes() {
    var _ = keeper.refresh();
    return KernelRoutes.of(netns, 100);
  }

  private void restart() {
    await().until(() -> Files.exists(state.resolve("route-tables")));
    keeper.close();
    agent.restartAgent();
    keepRoutes();
  }
}
