package io.vppmaglev.operator.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.config.Config;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class SlicingTest {
  private final World world = new World();

  private void backends(int count, int tiers) {
    for (int i = 0; i < count; i++) {
      world
          .backend("backend-" + i, "198.18." + i / 250 + "." + (i % 250 + 1))
          .getMetadata()
          .setLabels(Map.of("tier", "t" + i % tiers));
    }
  }

  private int largestSlice() {
    return world.slices.values().stream()
        .mapToInt(slice -> Json.canonical(slice).length())
        .max()
        .orElseThrow();
  }

  @Test
  void tenThousandBackendsMakeSmallSlicesAndAnEditRewritesOne() {
    backends(10_000, 100);
    IntStream.range(0, 100)
        .forEach(i -> world.selectingFrontend("f" + i, "192.0.2." + i, 80, "t" + i));
    world.reconcile();
    assertThat(world.config("n1").backends()).hasSize(10_000);
    assertThat(largestSlice()).isLessThan(70_000);
    world.backend("backend-5000", "198.19.0.1");
    assertThat(world.reconcile())
        .singleElement()
        .satisfies(
            slice -> assertThat(Json.canonical(world.slices.get(slice))).contains("198.19.0.1"));
  }

  @Test
  void oneAddressTakesTenThousandBackendsAndRefusesWhatWouldPassTheLimit() {
    backends(10_000, 1);
    world.selectingFrontend("first", "192.0.2.1", 80, "t0");
    world.reconcile();
    assertThat(largestSlice()).isLessThan(600_000);
    IntStream.range(0, 3)
        .forEach(i -> world.selectingFrontend("more" + i, "192.0.2.1", 81 + i, "t0"));
    world.reconcile();
    assertThat(world.config("n1").frontends()).containsOnlyKeys("first.ns");
    assertThat(world.accepted("first")).isEqualTo(Reason.ACCEPTED);
    assertThat(world.accepted("more2")).isEqualTo(Reason.TOO_LARGE);
  }

  private void check(int number, int pathLength) {
    world.put(
        HealthCheckResource.class,
        "c" + number,
        "{type: HTTP, port: 80, interval: 1s, timeout: 1s, params: {path: /%s}}"
            .formatted("x".repeat(pathLength)));
  }

  private void checkedBackend(int number, String rest) {
    world.put(
        BackendResource.class,
        "backend-" + number,
        "{address: 198.18.%d.%d, healthCheck: c%d%s}"
            .formatted(number / 250, number % 250 + 1, number, rest));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void addressThatOutgrowsTheLimitByEditsAffectsOnlyItself(boolean byEditingChecks) {
    backends(400, 1);
    world.selectingFrontend("large", "192.0.2.1", 80, "t0");
    world.frontend("small", "192.0.2.2", 80, "backend-0");
    if (byEditingChecks) {
      IntStream.range(0, 400)
          .forEach(
              i -> {
                check(i, 1);
                checkedBackend(i, "");
              });
    }
    world.reconcile();
    Config before = world.config("n1");

    IntStream.range(0, 400)
        .forEach(
            i -> {
              check(i, 4000);
              checkedBackend(i, "");
            });
    world.reconcile();
    checkedBackend(1, ", state: Disabled");
    world.delete(BackendResource.class, "backend-2");
    world.reconcile();
    Config after = world.config("n1");
    assertThat(largestSlice()).isLessThan(1 << 20);
    assertThat(world.accepted("large")).isEqualTo(Reason.TOO_LARGE);
    assertThat(world.accepted("small")).isEqualTo(Reason.ACCEPTED);
    assertThat(after.backends()).hasSize(399);
    assertThat(after.backend("backend-0.ns").healthCheck()).hasValue("c0.ns");
    assertThat(after.healthChecks().get("c0.ns")).isNotEqualTo(before.healthChecks().get("c0.ns"));
    assertThat(Catalog.of(world.slices.values()).backends().get("backend-1.ns").state())
        .isEqualTo(BackendSpec.State.DISABLED);
    assertThat(after.backend("backend-3.ns")).isEqualTo(before.backend("backend-3.ns"));
    assertThat(after.healthChecks().get("c3.ns")).isEqualTo(before.healthChecks().get("c3.ns"));
    assertThat(world.reconcile()).isEmpty();

    IntStream.range(0, 400).forEach(i -> check(i, 2));
    world.reconcile();
    assertThat(world.accepted("large")).isEqualTo(Reason.ACCEPTED);
    assertThat(world.config("n1").healthChecks()).hasSize(399);
  }

  @Test
  void addressThatOutgrowsTheLimitByLongerAddressesKeepsTheShorter() {
    world.node("n1", "default", Map.of(), "2001:db8:f::1");
    world.selectingFrontend("large", "192.0.2.1", 80, "t0");
    String name = "b".repeat(200);
    IntStream.range(0, 2_300)
        .forEach(
            i ->
                world
                    .backend(name + i, "2001:db8::" + i)
                    .getMetadata()
                    .setLabels(Map.of("tier", "t0")));
    List<String> before = world.served();
    assertThat(world.accepted("large")).isEqualTo(Reason.ACCEPTED);
    IntStream.range(0, 2_300)
        .forEach(i -> world.backend(name + i, "2001:db8:aaaa:bbbb:cccc:dddd:eeee:" + i));
    assertThat(world.served()).isEqualTo(before);
    assertThat(world.accepted("large")).isEqualTo(Reason.TOO_LARGE);
  }

  @Test
  void frontendKeepsItsFamilyWhenAChangeToASharedBackendIsCutShort() {
    world.node("n1", "default", Map.of(), "203.0.113.1", "2001:db8:f::1");
    backends(2, 1);
    IntStream.range(0, 32).forEach(i -> world.frontend("f" + i, "192.0.2." + i, 80, "backend-0"));
    world.reconcile();
    world.frontend("both", "192.0.2.99", 80, "backend-0", "backend-1");
    world.reconcile();
    world.backend("backend-0", "2001:db8::1");
    assertThat(world.reconcile(1, () -> {})).containsExactly("default-0");
    assertThat(world.served()).contains("both.ns 192.0.2.99 tcp/80 [198.18.0.2]");
  }

  @Test
  void overfullSliceIsSplit() {
    world.selectingFrontend("one", "192.0.2.1", 80, "t0");
    world.selectingFrontend("two", "192.0.2.2", 80, "t0");
    world.reconcile();
    backends(6_000, 1);
    assertThat(world.reconcile()).containsExactly("default-1", "default-0", "n1");
    assertThat(world.config("n1").frontends()).hasSize(2);
  }

  /**
   * Random edits and mistakes, an operator that dies at random, and an agent whose caches hold any
   * mix of versions: what the agent acts on is valid, and is what one plan meant.
   */
  @Property(tries = 25, seed = "1")
  void agentActsOnlyOnWhatOnePlanMeant(@ForAll @LongRange(max = Long.MAX_VALUE) long seed) {
    var random = new Random(seed);
    var cluster = new World();
    cluster.node("n1", "default", Map.of(), "203.0.113.1", "2001:db8:f::1");
    IntStream.range(0, 6).forEach(i -> cluster.backend("b" + i, "198.51.100." + i));
    IntStream.range(0, 63).forEach(i -> cluster.frontend("f" + i, "192.0.2." + i, 80, "b" + i % 6));
    cluster.reconcile();
    var meant = new HashSet<>(Set.of(cluster.config("n1")));
    var sliceHistory = new ArrayList<>(List.of(Map.copyOf(cluster.slices)));
    var nodeHistory = new ArrayList<>(List.of(cluster.nodeConfigs.get("n1")));
    for (int step = 0; step < 25; step++) {
      edit(cluster, random);
      cluster.reconcile(
          random.nextInt(4),
          () -> {
            sliceHistory.add(Map.copyOf(cluster.slices));
            nodeHistory.add(cluster.nodeConfigs.get("n1"));
          });
      meant.add(
          World.view(cluster.plan.nodeConfigs().get("n1"), cluster.plan.slices()).orElseThrow());
      for (int look = 0; look < 10; look++) {
        var seen = new HashMap<String, ConfigSliceSpec>();
        cluster
            .slices
            .keySet()
            .forEach(
                name ->
                    Optional.ofNullable(recent(sliceHistory, random).get(name))
                        .ifPresent(slice -> seen.put(name, slice)));
        World.view(recent(nodeHistory, random), seen)
            .ifPresent(config -> assertThat(meant).contains(config));
      }
    }
    assertThat(cluster.resolve(random)).isEqualTo(cluster.resolve(random));
    cluster.reconcile();
    assertThat(World.view(cluster.nodeConfigs.get("n1"), cluster.slices)).isPresent();
    assertThat(cluster.reconcile()).isEmpty();
  }

  private static <T> T recent(List<T> history, Random random) {
    return history.get(Math.max(0, history.size() - 1 - random.nextInt(4)));
  }

  private static void edit(World cluster, Random random) {
    String backend = "b" + random.nextInt(7);
    String frontend = "f" + (55 + random.nextInt(15));
    switch (random.nextInt(10)) {
      case 0, 1 ->
          cluster.backend(
              backend, (random.nextBoolean() ? "198.51.100." : "2001:db8::") + random.nextInt(9));
      case 2 -> cluster.delete(BackendResource.class, backend);
      case 3 -> cluster.delete(FrontendResource.class, frontend);
      case 4 ->
          cluster.put(
              HealthCheckResource.class,
              "tcp",
              "{type: TCP, port: " + random.nextInt(3) + ", interval: 1s, timeout: 1s}");
      default ->
          cluster.frontend(
              frontend,
              "192.0.2." + List.of(1, 2, 60, 61, 100, 101, 102).get(random.nextInt(7)),
              List.of(0, 80, 443).get(random.nextInt(3)),
              backend,
              "b" + random.nextInt(7));
    }
  }
}
