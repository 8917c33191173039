package io.vppmaglev.operator.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.vppmaglev.core.config.AdminState;
import io.vppmaglev.core.config.Backend;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

final class MistakesTest {
  private final World world = new World();

  @BeforeEach
  void serve() {
    world.backend("a", "198.51.100.1").getMetadata().setLabels(Map.of("tier", "web"));
    world.backend("b", "198.51.100.2");
    world.frontend("web", "192.0.2.1", 80, "a", "b");
    world.reconcile();
  }

  static Stream<Arguments> mistakes() {
    String pools = "pools: [{name: p, backends: [{name: a}]}]}";
    return Stream.of(
        mistake(
            "unreadable frontend",
            Reason.INVALID,
            w ->
                w.put(
                    FrontendResource.class, "web", "{address: 192.0.2.1, port: eighty, " + pools)),
        mistake(
            "frontend without a spec",
            Reason.INVALID,
            w -> w.put(FrontendResource.class, "web", "null")),
        mistake(
            "null pool",
            Reason.INVALID,
            w -> w.put(FrontendResource.class, "web", "{address: 192.0.2.1, pools: [null]}")),
        mistake(
            "loopback VIP",
            Reason.ADDRESS_NOT_ALLOWED,
            w -> w.frontend("web", "127.0.0.1", 80, "a")),
        mistake(
            "only dangling names",
            Reason.NO_BACKENDS,
            w -> w.frontend("web", "192.0.2.1", 80, "x")),
        mistake(
            "only a drained backend resolves",
            Reason.NO_BACKENDS,
            w ->
                w.put(
                    FrontendResource.class,
                    "web",
                    "{address: 192.0.2.1, pools: [{name: p, backends: [{name: a, weight: 0}, {name:"
                        + " x}]}]}")),
        mistake(
            "mistyped backendSelector",
            Reason.NO_BACKENDS,
            w -> w.selectingFrontend("web", "192.0.2.1", 80, "wbe")),
        mistake(
            "mistyped nodeGroup",
            Reason.NODE_GROUP_NOT_FOUND,
            w ->
                w.put(
                    FrontendResource.class,
                    "web",
                    "{nodeGroup: defualt, address: 192.0.2.1, " + pools)),
        mistake(
            "move to a group without nodes",
            Reason.NO_NODES,
            w -> {
              w.group("edge", "{}");
              w.put(
                  FrontendResource.class, "web", "{nodeGroup: edge, address: 192.0.2.1, " + pools);
            }),
        mistake(
            "family without a source",
            Reason.NO_SOURCE_ADDRESS,
            w -> {
              w.backend("a", "2001:db8::a");
              w.backend("b", "2001:db8::b");
            }),
        mistake("invalid backend", Reason.BACKEND_INVALID, w -> w.backend("a", "198.51.100")),
        mistake("loopback backend", Reason.BACKEND_NOT_ALLOWED, w -> w.backend("a", "127.0.0.1")),
        mistake(
            "mistyped healthCheck",
            Reason.HEALTH_CHECK_NOT_FOUND,
            w -> w.put(BackendResource.class, "a", "{address: 198.51.100.1, healthCheck: tpc}")),
        mistake(
            "deleted check",
            Reason.HEALTH_CHECK_NOT_FOUND,
            w -> w.delete(HealthCheckResource.class, "tcp")),
        mistake(
            "invalid check",
            Reason.HEALTH_CHECK_INVALID,
            w ->
                w.put(
                    HealthCheckResource.class,
                    "tcp",
                    "{type: HTTP, port: 80, interval: 1s, timeout: 1s, params: {path: /,"
                        + " responseRegexp: \"(\"}}")),
        mistake(
            "deleted group",
            Reason.NODE_GROUP_NOT_FOUND,
            w -> w.delete(NodeGroupResource.class, "default")),
        mistake(
            "group made again under a mistyped name",
            Reason.NODES_RETAINED,
            w -> {
              w.delete(NodeGroupResource.class, "default");
              w.group("defualt", "{}");
            }),
        mistake(
            "invalid group",
            Reason.INVALID,
            w -> w.group("default", "{lb: {flowTimeout: 1500ms}}")),
        mistake(
            "mistyped nodeSelector",
            Reason.NODES_RETAINED,
            w -> w.group("default", "{nodeSelector: {matchLabels: {gruop: default}}}")),
        mistake(
            "mistyped allowedVIPs",
            Reason.ADDRESS_NOT_ALLOWED,
            w -> w.group("default", World.GROUP.formatted(", allowedVIPs: [192.0.3.0/24]"))),
        mistake(
            "mistyped allowedBackends",
            Reason.BACKEND_NOT_ALLOWED,
            w -> w.group("default", World.GROUP.formatted(", allowedBackends: [198.51.101.0/24]"))),
        mistake("vanished node", Reason.NODES_RETAINED, w -> w.nodes.clear()),
        mistake("node without addresses", Reason.ACCEPTED, w -> w.node("n1", "default", Map.of())),
        mistake(
            "mistyped annotation",
            Reason.INVALID_ANNOTATION,
            w -> w.node("n1", "default", Map.of(Family.IPV4, "203.0.113"), "203.0.113.9")));
  }

  private static Arguments mistake(String name, Reason reason, Consumer<World> edit) {
    return arguments(Named.of(name, edit), reason);
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void mistakeIsReportedAndChangesNothingOnTheNode(Consumer<World> mistake, Reason reason) {
    Config before = world.config("n1");
    mistake.accept(world);
    world.reconcile();
    assertThat(world.reconcile()).isEmpty();
    assertThat(world.config("n1")).isEqualTo(before);
    assertThat(world.plan.verdicts().values().stream().flatMap(List::stream))
        .extracting(Verdict::reason)
        .contains(reason);
  }

  @Test
  void deletingEveryBackendTakesThemAllOut() {
    world.delete(BackendResource.class, "a");
    world.delete(BackendResource.class, "b");
    assertThat(world.served()).containsExactly("web.ns 192.0.2.1 tcp/80 []");
    assertThat(world.refs("web")).isEqualTo(Reason.BACKEND_NOT_FOUND);
  }

  @Test
  void newBackendWithAnUnknownCheckGetsNoTraffic() {
    world.put(BackendResource.class, "c", "{address: 198.51.100.3, healthCheck: tpc}");
    world.frontend("web", "192.0.2.1", 80, "a", "c");
    assertThat(world.served()).containsExactly("web.ns 192.0.2.1 tcp/80 [198.51.100.1]");
    assertThat(world.refs("web")).isEqualTo(Reason.HEALTH_CHECK_NOT_FOUND);
  }

  @Test
  void backendWithAMistypedCheckCanStillBeDisabled() {
    world.put(
        BackendResource.class, "a", "{address: 198.51.100.1, healthCheck: tpc, state: Disabled}");
    world.reconcile();
    assertThat(world.config("n1").backend("a.ns"))
        .isEqualTo(
            new Backend(
                IpAddress.parse("198.51.100.1"), Optional.of("tcp.ns"), AdminState.DISABLED));
  }

  @Test
  void lastAcceptedFormTakesBackListedBackendsThatAreCreatedAgain() {
    world.frontend("web", "127.0.0.1", 80, "a", "b");
    world.delete(BackendResource.class, "a");
    world.delete(BackendResource.class, "b");
    assertThat(world.served()).containsExactly("web.ns 192.0.2.1 tcp/80 []");
    world.backend("a", "198.51.100.1");
    world.backend("b", "2001:db8::b");
    assertThat(world.served()).containsExactly("web.ns 192.0.2.1 tcp/80 [198.51.100.1]");
    assertThat(world.reconcile()).isEmpty();
  }

  @Test
  void lastAcceptedFormOutlastsTheReplacementOfItsBackends() {
    world.selectingFrontend("web", "192.0.2.1", 80, "web");
    world.reconcile();
    world.selectingFrontend("web", "192.0.2.1", 80, "wbe");
    world.reconcile();
    world.backend("c", "198.51.100.3").getMetadata().setLabels(Map.of("tier", "web"));
    world.delete(BackendResource.class, "a");
    assertThat(world.served()).containsExactly("web.ns 192.0.2.1 tcp/80 [198.51.100.3]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "127.0.0.2",
        "::1",
        "::ffff:127.0.0.1",
        "169.254.0.1",
        "fe80::1",
        "224.0.0.1",
        "ff02::1",
        "0.0.0.0",
        "::"
      })
  void specialAddressesAreRefusedByDefault(String address) {
    world.backend("c", address);
    world.frontend("other", address, 80, "c");
    assertThat(world.served()).hasSize(1);
    assertThat(world.accepted("other")).isEqualTo(Reason.ADDRESS_NOT_ALLOWED);
    assertThat(world.refs("other")).isEqualTo(Reason.BACKEND_NOT_ALLOWED);
  }

  @Test
  void allowedRangesReplaceTheDefault() {
    world.group("default", World.GROUP.formatted(", allowedBackends: [127.0.0.0/31]"));
    world.backend("in", "127.0.0.1");
    world.backend("out", "127.0.0.2");
    world.frontend("web", "192.0.2.1", 80, "in", "out");
    assertThat(world.served()).containsExactly("web.ns 192.0.2.1 tcp/80 [127.0.0.1]");
  }
}
