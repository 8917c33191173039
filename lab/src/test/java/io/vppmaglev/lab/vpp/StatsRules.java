package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.RouteTraffic;
import io.vppmaglev.vpp.StatsReading;
import io.vppmaglev.vpp.StatsSegment;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipPackets;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The stats segment, and the routes that it counts for. */
abstract class StatsRules extends WireTraps {
  private static final VipPackets NONE = new VipPackets(0, 0, 0, 0);

  @Test
  void bootTimeIsInSecondsOfTheWallClock() throws IOException {
    Instant before = Instant.now().minusSeconds(1);
    vpp.restart();
    try (var stats = open()) {
      Instant boot =
          await()
              .pollInSameThread()
              .atMost(TIMEOUT)
              .until(() -> stats.read(Set.of(), Set.of()).bootTime(), Optional::isPresent)
              .orElseThrow();
      assertThat(boot).isBetween(before, Instant.now());
    }
  }

  @Test
  void countersAppearWithTheirVipsAndOutliveVpp() throws IOException {
    Set<Integer> indexes = Set.of(-1, 1, 300, 301, Integer.MAX_VALUE);
    try (var stats = open()) {
      assertThat(stats.read(indexes, Set.of()).vips()).isEmpty();
      accepted(
          IntStream.rangeClosed(1, 300)
              .mapToObj(port -> addVip(key("192.0.2.1", port)))
              .toArray(Change[]::new));
      int route = dataplane.routeIndexes(List.of(WEB.address())).get(WEB.address());
      vpp.stop();
      StatsReading reading = stats.read(indexes, Set.of(route, 1_000_000));
      assertThat(reading.vips()).isEqualTo(Map.of(1, NONE, 300, NONE));
      assertThat(reading.routes()).isEqualTo(Map.of(route, new RouteTraffic(0, 0)));
    }
    assertThatThrownBy(this::open).hasMessageContaining("no such socket");
  }

  @Test
  void onlyHostRoutesHaveAnIndexAndPortsShareIt() throws IOException {
    List<InetAddress> hosts =
        IntStream.rangeClosed(1, 100)
            .boxed()
            .flatMap(i -> Stream.of("192.0.2." + i, "2001:db8::" + i))
            .map(InetAddress::ofLiteral)
            .toList();
    accepted(hosts.stream().map(host -> addVip(VipKey.host(host, 6, 80))).toArray(Change[]::new));
    accepted(addVip(new VipKey(InetAddress.ofLiteral("203.0.113.0"), 24, 6, 80)));
    var asked = new ArrayList<>(List.of(InetAddress.ofLiteral("203.0.113.0"), WEB.address(), A));
    asked.addAll(hosts);
    Map<InetAddress, Integer> indexes = dataplane.routeIndexes(asked);
    assertThat(indexes).containsOnlyKeys(hosts);
    assertThat(indexes.values()).doesNotHaveDuplicates();

    VipKey tls = key("192.0.2.1", 443);
    accepted(addVip(tls), new Change.DeleteVip(WEB));
    assertThat(dataplane.routeIndexes(asked)).isEqualTo(indexes);
    accepted(new Change.DeleteVip(tls));
    assertThat(dataplane.routeIndexes(List.of(WEB.address()))).isEmpty();
  }

  @Test
  void frozenVppCanBeReadButNotOpened() throws IOException {
    accepted(addVip(WEB));
    try (var stats = open()) {
      vpp.freeze();
      assertThat(stats.read(Set.of(1), Set.of()).vips()).containsEntry(1, NONE);
    }
    assertThatThrownBy(() -> StatsSegment.open(vpp.statsSocket(), Duration.ofMillis(100)))
        .isInstanceOf(SocketTimeoutException.class)
        .hasMessageEndingWith("within 100 ms");
    Thread.currentThread().interrupt();
    assertThatThrownBy(this::open).isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
    // More than the listener's queue holds.
    for (int i = 0; i < 10; i++) {
      assertThatThrownBy(() -> StatsSegment.open(vpp.statsSocket(), Duration.ofMillis(1)))
          .isInstanceOf(IOException.class);
    }
    vpp.thaw();
    await().atMost(TIMEOUT).ignoreExceptions().untilAsserted(() -> open().close());
    dataplane.ping();
  }

  @Test
  void leaksNothingOverRestarts() throws IOException {
    open().close();
    long mappings = mappings();
    long descriptors = descriptors();
    for (int run = 0; run < 10; run++) {
      try (var held = open()) {
        assertThat(mappings()).isEqualTo(mappings + 1);
        vpp.stop();
        assertThatThrownBy(this::open).isInstanceOf(IOException.class);
        vpp.restart();
        assertThat(held.read(Set.of(1), Set.of()).vips()).isEmpty();
      }
      for (int i = 0; i < 10; i++) {
        open().close();
      }
    }
    assertThat(mappings()).isEqualTo(mappings);
    await()
        .atMost(TIMEOUT)
        .untilAsserted(() -> assertThat(descriptors()).isLessThanOrEqualTo(descriptors));
  }

  private StatsSegment open() throws IOException {
    return StatsSegment.open(vpp.statsSocket(), TIMEOUT);
  }

  private static long mappings() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .filter(line -> line.contains("memfd:stat segment"))
        .count();
  }

  private static long descriptors() throws IOException {
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      return open.count();
    }
  }
}
