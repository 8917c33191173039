package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.FlowTables;
import io.vppmaglev.vpp.LbConf;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How VPP runs out of memory, and what it tells beforehand. */
abstract class MemoryTraps extends StatsRules {
  static final VipKey DNS = VipKey.host(WEB.address(), 17, 53);
  private static final VipShape LARGE = new VipShape(Encap.GRE4, 65_536, false);
  private static final long LARGE_BYTES = 4L * LARGE.buckets();
  private static final VppSize SMALL = new VppSize(128, 2);

  void assertAborted() {
    assertThatThrownBy(dataplane::ping).isInstanceOf(IOException.class);
  }

  @Test
  void vipThatDoesNotFitAbortsVpp() throws IOException {
    startWith(SMALL);
    long fitting = freeHeap() / LARGE_BYTES;
    assertThat(dataplane.apply(largeVips(1, fitting * 9 / 10))).isEmpty();
    assertThatThrownBy(() -> dataplane.apply(largeVips(10_000, fitting / 10 + 4)))
        .isInstanceOf(IOException.class);
  }

  @Test
  void flowTableThatDoesNotFitIsAcceptedAndAbortsVppAtTheFirstPacket() throws IOException {
    accepted(
        new Change.Configure(conf("203.0.113.1", "2001:db8::1", 1 << 24, 40)),
        addVip(DNS),
        new Change.AddServer(DNS, A, 1));
    assertThat(dataplane.flowTables().bytesToAllocate(1 << 24)).isGreaterThan(freeHeap());
    vpp.sendPacket(DNS);
    assertAborted();
  }

  @Test
  void flowTableIsMadeByTheFirstPacket() throws IOException {
    accepted(
        new Change.Configure(conf("203.0.113.1", "2001:db8::1", 1 << 20, 40)),
        addVip(DNS),
        new Change.AddServer(DNS, A, 1));
    assertThat(dataplane.flowTables()).isEqualTo(new FlowTables(1, List.of()));
    long before = freeHeap();
    vpp.sendPacket(DNS);
    assertThat(dataplane.flowTables()).isEqualTo(new FlowTables(1, List.of(1 << 20)));
    assertThat(before - freeHeap()).isBetween(63L << 20, 66L << 20);
  }

  @Test
  void deletedVipsAreCollectedWhenAskedButTheirTablesLeak() throws IOException {
    LbConf settings = conf("203.0.113.1", "2001:db8::1", 1024, 40);
    long before = freeHeap();
    List<Change.AddVip> vips = largeVips(1, 40);
    accepted(new Change.Configure(settings));
    assertThat(dataplane.apply(vips)).isEmpty();
    assertThat(dataplane.apply(Lists.transform(vips, add -> new Change.DeleteVip(add.vip()))))
        .isEmpty();
    assertThat(dataplane.listing().orElseThrow().hasGarbage()).isTrue();
    vpp.outwaitCollector();
    if (kind() == VppKind.UNWEIGHTED) {
      assertThat(dataplane.listing().orElseThrow().deleted()).hasSize(40);
    }
    dataplane.collectGarbage(settings);
    Eventually.holds(() -> assertThat(dataplane.listing().orElseThrow().deleted()).isEmpty());
    assertThat(before - freeHeap()).isGreaterThan(39 * LARGE_BYTES);
  }

  @Test
  void listingThatWouldAbortVppIsNotAskedFor() throws IOException {
    startWith(SMALL);
    var changes = new ArrayList<Change>();
    for (int port = 1; port <= 1500; port++) {
      changes.add(new Change.AddVip(key("192.0.2.1", port), new VipShape(Encap.GRE4, 64, false)));
      for (int host = 1; host <= 20; host++) {
        changes.add(
            new Change.AddServer(
                key("192.0.2.1", port),
                InetAddress.ofLiteral("198.51.100." + (host + port % 10 * 20)),
                1));
      }
    }
    assertThat(dataplane.apply(changes)).isEmpty();
    assertThat(dataplane.listing()).isEmpty();
    dataplane.ping();
    assertThatThrownBy(() -> vpp.cli("show lb vips verbose"))
        .isInstanceOf(UncheckedIOException.class);
    assertAborted();
  }

  private long freeHeap() throws IOException {
    return dataplane.memory().orElseThrow().mainHeap().free();
  }

  private static List<Change.AddVip> largeVips(int firstPort, long count) {
    return IntStream.range(0, (int) count)
        .mapToObj(i -> new Change.AddVip(key("192.0.2.1", firstPort + i), LARGE))
        .toList();
  }
}
