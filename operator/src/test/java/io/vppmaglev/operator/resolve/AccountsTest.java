package io.vppmaglev.operator.resolve;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.BackendProblem;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.Census;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import io.vppmaglev.crds.v1alpha1.ResourceStatus;
import io.vppmaglev.crds.v1alpha1.RouteReport;
import io.vppmaglev.crds.v1alpha1.StatusCondition;
import io.vppmaglev.operator.status.Account;
import io.vppmaglev.operator.status.Conditions;
import io.vppmaglev.operator.status.News;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What statuses say, given what three agents report. */
final class AccountsTest {
  private final World world = new World();

  @BeforeEach
  void serve() {
    world.node("n2", "default", Map.of(), "203.0.113.2");
    world.node("n3", "default", Map.of(), "203.0.113.3");
    world.backend("a", "198.51.100.1");
    world.backend("b", "198.51.100.2");
    web("", "{name: a}");
    List.of("n1", "n2", "n3").forEach(node -> report(node, "Pool0", "Up"));
  }

  private void web(String more, String primary) {
    world.put(
        FrontendResource.class,
        "web",
        "{address: 192.0.2.1, %s pools: [{name: primary, backends: [%s]}, {name: spare, backends: [{name: b}]}]}"
            .formatted(more, primary));
    var _ = world.account("web");
  }

  private void report(String node, String frontend, String backends) {
    report(
        node,
        new AgentReport(
            "Done",
            true,
            "26.10",
            true,
            null,
            new Census(frontend, null),
            new Census(backends, null),
            null,
            null));
  }

  private void report(String node, AgentReport agent) {
    world.reports.put(
        node,
        new NodeConfigStatus(
            1, "default", world.slices.get("default-0").revision(), 1, 1, null, agent, null));
  }

  private String summary(String name) {
    Account account = world.account(name);
    return Stream.of(
            account.state(), account.activePool(), account.nodesProgrammed(), account.nodesUp())
        .filter(Objects::nonNull)
        .collect(joining(" "));
  }

  private String condition(String name, Verdict.Type type) {
    Verdict verdict =
        world.account(name).verdicts().stream()
            .filter(each -> each.type() == type)
            .findFirst()
            .orElseThrow();
    return verdict.reason().status()
        + " "
        + Conditions.spelled(verdict.reason())
        + ": "
        + verdict.message();
  }

  private String ready(String name) {
    return condition(name, Verdict.Type.READY);
  }

  @Test
  void frontendIsReadyWhileOneNodeServes() {
    assertThat(summary("web")).isEqualTo("Up primary 3/3");
    assertThat(ready("web")).isEqualTo("True Ready: serving from pool \"primary\" on 3 of 3 nodes");
    report("n2", "Pool1", "Up");
    assertThat(summary("web")).isEqualTo("Up primary,spare 3/3");
    assertThat(ready("web")).startsWith("True OnFallback");
    report("n1", "Down", "Down");
    report("n3", "Down", "Down");
    assertThat(summary("web")).isEqualTo("Mixed spare 3/3");
    assertThat(ready("web"))
        .isEqualTo("True Degraded: serving from pool \"spare\" on 1 of 3 nodes; down on n1, n3");
    assertThat(summary("a")).isEqualTo("Mixed 1/3");
    report("n2", "Down", "Down");
    assertThat(summary("web")).isEqualTo("Down 3/3");
    assertThat(ready("web")).startsWith("False Down");
    assertThat(ready("a")).startsWith("False Down");
  }

  @Test
  void announcedIsFalseOnlyOnceNoRouteIsLeftAndAFailureIsAWarning() {
    assertThat(world.account("n1").verdicts())
        .noneMatch(verdict -> verdict.type() == Verdict.Type.ANNOUNCED);
    assertThat(announced(new RouteReport(100, 2, 1, null, null)))
        .isEqualTo("True Announced: 2 of 3 addresses have a route");
    assertThat(announced(new RouteReport(100, 0, 3, null, null))).startsWith("False NoRoutes");
    assertThat(announced(new RouteReport(100, 0, 3, RouteReport.COMMAND, null)))
        .isEqualTo("False Drained: drained by maglevc");
    assertThat(announced(new RouteReport(100, 3, 0, RouteReport.COMMAND, "refused")))
        .isEqualTo("Unknown RoutesFailed: refused");
    assertThat(News.of("NodeConfig", null, world.account("n1").verdicts()))
        .contains(new News(true, "RoutesFailed", "refused"));
  }

  private String announced(RouteReport routes) {
    var up = new Census("Up", null);
    report("n1", new AgentReport("Done", true, "26.10", true, null, up, up, null, null, routes));
    return condition("n1", Verdict.Type.ANNOUNCED);
  }

  @Test
  void silentAgentCountsAsUnknown() {
    world.silent.add("n3");
    assertThat(summary("web")).isEqualTo("Up primary 2/3");
    assertThat(ready("web"))
        .isEqualTo(
            "Unknown AgentUnknown: in VPP on 2 of 3 nodes; n3: its agent has stopped renewing its"
                + " Lease");
    assertThat(ready("a")).isEqualTo("True Ready: up on 2 of 3 nodes; unknown on n3");
    assertThat(ready("n3")).startsWith("Unknown AgentUnknown");
    assertThat(ready("n2")).startsWith("True Ready");
  }

  @Test
  void reportFromBeforeABackendCameSaysNothingOfItAndStillSpeaksForTheRest() {
    world.backend("new", "198.51.100.3");
    web("", "{name: a}, {name: new}");
    assertThat(summary("new")).isEqualTo("Unknown 0/3");
    assertThat(summary("a")).isEqualTo("Up 3/3");
    report("n1", "Pool0", "Up");
    assertThat(summary("new")).isEqualTo("Up 1/3");
  }

  @Test
  void backendIsPausedOnlyOnceEveryNodeSaysSo() {
    world.put(
        BackendResource.class, "a", "{address: 198.51.100.1, healthCheck: tcp, state: Paused}");
    world.reconcile();
    report("n1", "Pool1", "Paused");
    report("n2", "Pool1", "Paused");
    assertThat(summary("a")).isEqualTo("Mixed 0/3");
    report("n3", "Pool1", "Paused");
    assertThat(summary("a")).isEqualTo("Paused 0/3");
    assertThat(condition("a", Verdict.Type.IN_SERVICE)).startsWith("False OutOfService");
  }

  @Test
  void readyNamesTheRivalAndAnUnusedBackendSaysSo() {
    world.backend("idle", "198.51.100.9");
    world.frontend("late", "192.0.2.1", 80, "idle");
    assertThat(summary("late")).isEqualTo("Unserved");
    assertThat(ready("late")).startsWith("False Conflict").contains("ns/web");
    assertThat(summary("idle")).isEqualTo("Unused");
  }

  @Test
  void weightsThatTheTableOrVppCannotHonourAreNamed() {
    assertThat(condition("web", Verdict.Type.WEIGHTS_HONOURED)).startsWith("True");
    web("buckets: 64,", "{name: a}, {name: b, weight: 10}");
    assertThat(condition("web", Verdict.Type.WEIGHTS_HONOURED))
        .startsWith("False TableTooSmall: in pool \"primary\", 198.51.100.2 gets")
        .contains("set buckets to");
    web("", "{name: a}, {name: b, weight: 10}");
    var up = new Census("Up", null);
    report("n2", new AgentReport("Done", true, "26.06", false, null, up, up, null, null));
    assertThat(condition("web", Verdict.Type.WEIGHTS_HONOURED))
        .isEqualTo(
            "False VppHasNoWeights: in pool \"primary\", all weights above 0 count as equal on n2:"
                + " VPP 26.06 has no weights");
    web("", "{name: a}, {name: b, weight: 0}");
    assertThat(condition("web", Verdict.Type.WEIGHTS_HONOURED)).startsWith("True");
  }

  @Test
  void localOverrideNamesItsNode() {
    report(
        "n2",
        new AgentReport(
            "Done",
            true,
            "26.10",
            true,
            null,
            new Census("Pool1", null),
            new Census("Up", Map.of("Paused", List.of("a.ns"))),
            List.of("web.ns"),
            List.of("a.ns")));
    assertThat(condition("a", Verdict.Type.OVERRIDDEN))
        .isEqualTo("True Overridden: its state is set locally on n2");
    assertThat(condition("b", Verdict.Type.OVERRIDDEN)).startsWith("False");
    assertThat(condition("web", Verdict.Type.OVERRIDDEN))
        .isEqualTo(
            "True Overridden: a weight is set locally on n2, the state of a.ns is set locally on"
                + " n2");
  }

  @Test
  void eachTroubleIsNewsOnceWhenItStartsAndWhenItEnds() {
    var stored = new AtomicReference<ResourceStatus>();
    Supplier<List<String>> news =
        () -> {
          Account account = world.account("web");
          ResourceStatus last = stored.getAndSet(account.toStatus(stored.get(), 1, Instant.EPOCH));
          return News.of("Frontend", last == null ? null : last.conditions(), account.verdicts())
              .stream()
              .map(item -> (item.warning() ? "!" : "") + item.reason())
              .toList();
        };
    assertThat(news.get()).containsExactly("Ready");
    assertThat(news.get()).isEmpty();
    world.silent.add("n1");
    assertThat(news.get()).containsExactly("!AgentUnknown");
    world.silent.clear();
    assertThat(news.get()).containsExactly("Programmed", "Ready");
    world.delete(BackendResource.class, "a");
    assertThat(news.get()).containsExactly("!BackendNotFound");
  }

  private void reportProblem(String frontend, String backends, String reason, String message) {
    for (String node : List.of("n1", "n2", "n3")) {
      report(
          node,
          new AgentReport(
              "Done",
              true,
              "26.10",
              true,
              null,
              new Census(frontend, null),
              new Census(backends, null),
              null,
              null,
              null,
              List.of(new BackendProblem(reason, message, List.of("a.ns", "b.ns"))),
              null,
              null));
    }
  }

  @Test
  void frontendThatFailsOpenSaysWhichProbeFails() {
    reportProblem("FailOpen0", "Down", BackendProblem.DOWN, "L4CON connection refused");
    assertThat(condition("web", Verdict.Type.READY))
        .startsWith("True FailingOpen: ")
        .endsWith("the TCP probe of a.ns at port 80 fails on n1: L4CON connection refused");
  }

  @Test
  void backendsThatAreUpWithoutARouteAreNotReady() {
    reportProblem("NoRoute", "Up", BackendProblem.UNREACHABLE, "VPP has no route to it");
    assertThat(List.of("web", "a", "n1"))
        .allSatisfy(
            name -> assertThat(condition(name, Verdict.Type.READY)).startsWith("False NoRoute: "));
  }

  @Test
  void probesThatCannotBeSentNameTheCause() {
    reportProblem("Pool0", "Up", BackendProblem.NOT_SENT, "ICMP needs CAP_NET_RAW");
    assertThat(List.of("web", "a", "n1"))
        .allSatisfy(
            name ->
                assertThat(condition(name, Verdict.Type.READY))
                    .startsWith("True Degraded: ")
                    .endsWith("ICMP needs CAP_NET_RAW"));
  }

  /** Flux and Helm wait for as long as there is a Ready that is not True. */
  @Test
  void backendThatIsNotMeantToServeHasNoReadyCondition() {
    ResourceStatus serving = world.account("a").toStatus(null, 1, Instant.EPOCH);
    web("", "{name: b}");
    ResourceStatus spare = world.account("a").toStatus(serving, 1, Instant.EPOCH);
    assertThat(spare.condition("Ready")).isEmpty();
    assertThat(spare.condition("InService")).map(StatusCondition::reason).hasValue("Unused");
    web("", "{name: a}");
    assertThat(world.account("a").toStatus(spare, 1, Instant.EPOCH).conditions())
        .map(StatusCondition::type)
        .contains("Ready")
        .doesNotContain("InService");
  }
}
