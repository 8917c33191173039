package io.vppmaglev.agent.sync;

import static io.vppmaglev.agent.sync.SyncBench.WEB;
import static io.vppmaglev.agent.sync.SyncBench.WEB_KEY;
import static io.vppmaglev.agent.sync.SyncBench.frontend;
import static io.vppmaglev.agent.sync.SyncBench.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.VppWarning;
import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.lab.vpp.VppSize;
import io.vppmaglev.vpp.VipKey;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Configs that VPP has no room for. */
@ParameterizedClass
@EnumSource(VppKind.class)
class MemorySyncTest {
  @Parameter VppKind kind;

  @RegisterExtension
  final SyncBench agent = new SyncBench(() -> LabVpp.start(kind, new VppSize(128, 3)));

  private static final String WEB_AB = frontend("web", WEB, "a", "b");

  /** The frontend "web", after so many others by name and address. */
  private static String crowd(int count, int buckets, String servers) {
    return yaml(
        Stream.concat(
                IntStream.range(0, count)
                    .mapToObj(
                        i ->
                            frontend(
                                "big" + i,
                                "address: 192.0.0.%d, protocol: udp, port: %d, buckets: %d"
                                    .formatted(1 + i / 100, 1 + i, buckets),
                                servers)),
                Stream.of(WEB_AB))
            .toArray(String[]::new));
  }

  private List<String> refusals() {
    return agent
        .reconciler
        .report(new SyncReport.Pending("not synced"))
        .frontends()
        .values()
        .stream()
        .filter(SyncReport.Refused.class::isInstance)
        .map(refused -> ((SyncReport.Refused) refused).reason())
        .toList();
  }

  @Test
  void vipsBeyondTheHeapAreRefusedAndWhatServesStillFailsOver() {
    agent.running(yaml(WEB_AB));
    agent.load(crowd(600, 65_536, "a"));
    assertThat(refusals())
        .hasSizeBetween(300, 590)
        .allMatch(reason -> reason.contains("raise main-heap-size"));
    assertThat(agent.vpp.vips()).hasSize(601 - refusals().size());
    agent.down("a");
    assertThat(agent.serving(WEB_KEY)).isEqualTo("b");
  }

  @Test
  void whatServedGoesFirstIntoARestartedVppAlsoAfterAReboot(@TempDir Path folder) {
    agent.state = Optional.of(new StateDirectory(folder));
    String config = crowd(600, 65_536, "a");
    agent.running(yaml(WEB_AB));
    agent.load(config);
    agent.vpp.restart();
    agent.restartAgent();
    agent.running(config);
    assertThat(refusals()).isNotEmpty();
    assertThat(agent.serving(WEB_KEY)).isEqualTo("a");
  }

  @Test
  void serversBeyondWhatVppCanListAreRefused() {
    agent.running(yaml(WEB_AB));
    agent.running(crowd(1500, 64, "a b c d e f g h i j k l m n o p q r s t"));
    assertThat(refusals()).isNotEmpty().allMatch(reason -> reason.contains("raise api-size"));
    agent.pass(30);
    assertThat(agent.reconciler.warnings()).isEmpty();
    assertThat(agent.serving(WEB_KEY)).isEqualTo("a");
  }

  @Test
  void vipThatHasNoRoomToGrowKeepsItsShapeAndItsServers() {
    agent.running(yaml(WEB_AB));
    agent.load(crowd(600, 65_536, "a"));
    assertThat(agent.load(crowd(600, 65_536, "a").replace(WEB, WEB + ", buckets: 65536")))
        .isEmpty();
    assertThat(agent.outcome("web")).asString().contains("raise main-heap-size");
    agent.down("a");
    assertThat(agent.serving(WEB_KEY)).isEqualTo("b");
  }

  @Test
  void flowTableThatDoesNotFitIsNotSent() {
    agent.running(
        yaml(frontend("dns", "address: 192.0.2.1, protocol: udp, port: 53", "a"))
            .replace("startup-min-delay", "sticky-buckets-per-core: 16777216, startup-min-delay"));
    VipKey dns = VipKey.host(WEB_KEY.address(), 17, 53);
    agent.vpp.sendPacket(dns);
    assertThat(agent.serving(dns)).isEqualTo("a");
    assertThat(agent.reconciler.warnings())
        .singleElement()
        .extracting(VppWarning::message)
        .asString()
        .contains("not 16777216", "1024 MiB", "main-heap-size");
  }

  @Test
  void deletedVipIsCollected() {
    agent.running(crowd(1, 64, "a"));
    agent.load(yaml(WEB_AB));
    assertThat(agent.vpp.cli("show lb vips brief")).contains("192.0.0.1");
    agent.vpp.outwaitCollector();
    agent.pass(30);
    Eventually.holds(
        () -> assertThat(agent.vpp.cli("show lb vips brief")).doesNotContain("192.0.0.1"));
  }
}
