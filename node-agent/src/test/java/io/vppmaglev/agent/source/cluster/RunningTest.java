package io.vppmaglev.agent.source.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.core.config.Protocol;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.CheckerSpec;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.Json;
import io.vppmaglev.crds.v1alpha1.LbSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus.Unprogrammed;
import io.vppmaglev.crds.v1alpha1.NodeGroupSpec;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import io.vppmaglev.crds.v1alpha1.SliceContent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class RunningTest {
  private static final NodeConfigSpec NODE =
      new NodeConfigSpec(
          "g",
          false,
          new CheckerSpec(null, null),
          new LbSpec("203.0.113.1", null, null, null, null, null, null),
          List.of("g-0"),
          1);

  /** So many frontends with an IPv4 backend, and the frontend {@code six}. */
  private static Running running(int count) {
    var frontends = new TreeMap<>(Map.of("six", frontend(60_000, "192.0.2.2", "v6")));
    IntStream.rangeClosed(1, count)
        .forEach(port -> frontends.put("f" + port, frontend(port, "192.0.2.1", "v4")));
    var catalog =
        new Catalog(
            frontends,
            Map.of(
                "v4",
                new BackendSpec("198.51.100.1", null, null),
                "v6",
                new BackendSpec("2001:db8::1", null, null)),
            Map.of());
    var slice =
        ConfigSliceSpec.of(
            "g",
            new NodeGroupSpec(null, null, null, null, null),
            7,
            Map.of("g-0", 7L),
            catalog.slice(frontends.keySet()));
    return new Running(
        new Assignment(3, NODE, Map.of("g-0", slice)), catalog, catalog.toConfig(NODE));
  }

  static ServedFrontend frontend(int port, String address, String backend) {
    return new ServedFrontend(
        "uid",
        1,
        1,
        "",
        address,
        Protocol.TCP,
        port,
        false,
        true,
        64,
        List.of(new ServedFrontend.ServedPool("p", Map.of(backend, 100), null, null)));
  }

  @Test
  void amendedConfigIsTheOneThatAllSlicesMake() {
    var random = new Random(1);
    var slices = new TreeMap<String, ConfigSliceSpec>();
    IntStream.range(0, 3).forEach(i -> slices.put("g-" + i, randomSlice(i, 1, random)));
    Running last = Running.of(new Assignment(1, NODE, new TreeMap<>(slices)));
    int amendments = 0;
    for (int step = 2; step < 1000; step++) {
      int index = random.nextInt(3);
      slices.put("g-" + index, randomSlice(index, random.nextInt(10) == 0 ? 1 : step, random));
      var next = new Assignment(1, NODE, new TreeMap<>(slices));
      Optional<Running> amended = last.amendedTo(next);
      if (amended.isPresent()) {
        assertThat(amended.get().config()).isEqualTo(Running.of(next).config());
        assertThat(amended.get().config().backendsEditedSince(last.config()).orElseThrow())
            .isNotEmpty();
        amendments++;
      }
      last = amended.orElseGet(() -> Running.of(next));
    }
    assertThat(amendments).isGreaterThan(100);
  }

  /** The first two slices share a backend, and need not agree on it. */
  private static ConfigSliceSpec randomSlice(int index, long revision, Random random) {
    String backend = "b" + index / 2;
    var form =
        new BackendSpec(
            (random.nextInt(10) == 0 ? "2001:db8::" : "198.51.100.") + random.nextInt(3),
            null,
            random.nextBoolean() ? null : BackendSpec.State.PAUSED);
    var frontends =
        Map.of(
            "f" + index, frontend(random.nextInt(10) == 0 ? 81 : 80, "192.0.2." + index, backend));
    SliceContent content =
        new Catalog(frontends, Map.of(backend, form), Map.of()).slice(frontends.keySet());
    return ConfigSliceSpec.of(
        "g",
        new NodeGroupSpec(null, null, null, null, null),
        revision,
        Map.of(),
        random.nextInt(10) == 0 ? content.asOutdated() : content);
  }

  @Test
  void frontendWithoutASourceIsTheOnlyOneListed() {
    Running running = running(1);
    assertThat(
            running.status(
                new SyncReport(running.config(), Map.of("f1", new SyncReport.Programmed()))))
        .isEqualTo(
            new NodeConfigStatus(
                3,
                "g",
                7,
                2,
                1,
                List.of(
                    new Unprogrammed(
                        "six", "NoSourceAddress", "there is no IPv6 source address for GRE"))));
  }

  @Test
  void statusStaysSmallAndListsFailuresFirst() {
    Running running = running(2000);
    NodeConfigStatus status =
        running.status(
            new SyncReport(
                running.config(),
                Maps.toMap(
                    running.config().frontends().keySet(),
                    name ->
                        name.equals("f999")
                            ? new SyncReport.Refused("\u001b[2J")
                            : new SyncReport.Pending("x".repeat(5000)))));
    assertThat(status.unprogrammed())
        .hasSize(256)
        .first()
        .isEqualTo(new Unprogrammed("f999", "Refused", "\\u001b[2J"));
    assertThat(Json.canonical(status)).hasSizeLessThan(70_000);
    assertThat(status.obstacle("f998")).isPresent();
  }
}
