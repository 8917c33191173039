package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.cluster.RealCluster;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.ExampleBackends;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Parts;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What kubectl says of three agents and their VPPs, all run from the launchers. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FleetStatusTest {
  private static final List<String> NODES = List.of("lb-1", "lb-2", "lb-3");

  @TempDir static Path folder;
  @AutoClose private final Parts parts = new Parts();
  private final Map<String, Program> agents = new HashMap<>();
  private final ExampleBackends backends = parts.own(new ExampleBackends());
  private LabCluster cluster;

  @BeforeAll
  void start() {
    Skip.without("kubectl");
    cluster = parts.own(LabCluster.start());
    cluster.apply(
        Examples.clusterOnLoopback(backends.port())
            .replace("timeout: 1s", "timeout: 10s")
            .replace("  lb: {", "  lb: {syncInterval: 1s, "));
    parts.own(cluster.startOperator("--leader-elect"));
    for (String node : NODES) {
      cluster.addNode(node, LabCluster.BALANCER, "203.0.113." + node.charAt(3));
      LabVpp vpp = parts.own(LabVpp.start());
      List<String> command =
          AgentProcess.command(
              "--node-name=" + node, "--vpp-api-addr=" + vpp.apiSocket(), "--lease-duration=8s");
      agents.put(node, parts.own(Program.start(command, cluster.environment())));
    }
  }

  @BeforeEach
  void allIsWell() {
    // The mock has no watch that kubectl can use, so there it must find the conditions met.
    awaitStatus("frontend/web", condition("Ready", "status"), "True");
    awaitStatus(
        "nodeconfigs,backends",
        condition("Ready", "status").replace("{", "{.items[*]"),
        "True True True True True True");
    kubectl(
        "wait",
        "--for=condition=Ready",
        "--timeout=50s",
        "frontends,nodeconfigs,backends",
        "--all");
    awaitStatus(
        "frontend/web",
        "{.status.state} {.status.activePool} {.status.nodesProgrammed}",
        "Up primary 3/3");
    awaitStatus("backends", "{.items[*].status.nodesUp}", "3/3 3/3 3/3");
  }

  @Test
  void columnsSumUpEachKind() {
    Skip.unless(cluster instanceof RealCluster, "only a real API server prints columns");
    assertThat(kubectl("get", "maglev").replaceAll(" +", " "))
        .containsPattern("/web 192.0.2.1 TCP 80 Up primary 3/3 True")
        .containsPattern("/web-1 127.0.100.10 http Up 3/3")
        .containsPattern("/lb-3 default .*Done \\S+ true True");
  }

  @Test
  void failoverShowsInStatusAndEvents() {
    backends.killPrimaries();
    try {
      awaitStatus(
          "frontend/web",
          "{.status.activePool} " + condition("Ready", "reason"),
          "fallback OnFallback");
      awaitStatus("backend/web-1", "{.status.state} {.status.nodesUp}", "Down 0/3");
      awaitEvents("web Warning OnFallback", "web-1 Warning Down");
    } finally {
      backends.revivePrimaries();
    }
    awaitEvents("web-1 Normal Ready");
  }

  @Test
  void agentThatStopsRenewingCountsAsUnknown() {
    agents.get("lb-2").signal("STOP");
    try {
      awaitStatus("nodeconfig/lb-2", condition("Fresh", "reason"), "LeaseExpired");
      awaitStatus(
          "frontend/web",
          "{.status.nodesProgrammed} " + condition("Programmed", "status"),
          "2/3 Unknown");
      awaitStatus(
          "backend/web-1",
          "{.status.state} " + condition("Ready", "message"),
          "Up up on 2 of 3 nodes; unknown on lb-2");
      awaitEvents("lb-2 Warning LeaseExpired");
    } finally {
      agents.get("lb-2").signal("CONT");
    }
    allIsWell();
  }

  /** With renewals and full syncs as many as in a usual minute. */
  @Test
  void idleClusterSeesNoWritesButLeases() {
    awaitRenewals(2);
    List<String> before = traces();
    awaitRenewals(6);
    assertThat(traces()).isEqualTo(before);
  }

  /**
   * Every version, and a real server's count of writes, which takes in those that change nothing.
   */
  private List<String> traces() {
    Stream<String> counts =
        cluster instanceof RealCluster
            ? kubectl("get", "--raw", "/metrics")
                .lines()
                .filter(
                    line ->
                        line.matches(
                            "apiserver_request_total\\{.*(vpp-maglev.io|\"events\").*verb=\"(POST|PUT|PATCH|APPLY|DELETE)\".*"))
            : Stream.empty();
    return Stream.concat(
            counts,
            Stream.of(kubectl("get", "maglev", "-o=jsonpath={.items[*].metadata.resourceVersion}")))
        .toList();
  }

  private void awaitRenewals(int count) {
    var seen = new HashSet<ZonedDateTime>();
    Eventually.holds(
        () -> {
          seen.add(
              cluster.client().leases().withName("maglevd-lb-1").get().getSpec().getRenewTime());
          assertThat(seen).hasSizeGreaterThan(count);
        });
  }

  private static String condition(String type, String field) {
    return "{.status.conditions[?(@.type==\"" + type + "\")]." + field + "}";
  }

  private void awaitStatus(String resource, String template, String expected) {
    Eventually.holds(
        () -> assertThat(kubectl("get", resource, "-o=jsonpath=" + template)).isEqualTo(expected));
  }

  private void awaitEvents(String... expected) {
    Eventually.holds(
        () ->
            assertThat(cluster.client().v1().events().list().getItems())
                .map(
                    event ->
                        event.getInvolvedObject().getName()
                            + " "
                            + event.getType()
                            + " "
                            + event.getReason())
                .contains(expected));
  }

  private String kubectl(String... args) {
    return Program.run(
        Stream.concat(Stream.of("kubectl", "--cache-dir=" + folder), Arrays.stream(args)).toList(),
        cluster.environment());
  }
}
