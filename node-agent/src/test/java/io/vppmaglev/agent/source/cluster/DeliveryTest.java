package io.vppmaglev.agent.source.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.CheckerSpec;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.LbSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import io.vppmaglev.crds.v1alpha1.NodeGroupSpec;
import io.vppmaglev.crds.v1alpha1.SliceContent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class DeliveryTest {
  @Test
  void invalidConfigIsWithheldAndReportedUntilAValidOneComes() {
    var delivery = new Delivery("lb-1", Optional.empty());
    var received = new ArrayList<Config>();
    Assignment valid = withSource("203.0.113.1");
    assertThat(delivery.deliver(valid, received::add)).isPresent();
    assertThat(delivery.isRejecting()).isFalse();

    assertThat(delivery.deliver(withSource("no address"), received::add)).isEmpty();
    assertThat(delivery.isRejecting()).isTrue();

    assertThat(delivery.deliver(valid, received::add)).isPresent();
    assertThat(delivery.isRejecting()).isFalse();
    assertThat(received).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void editOfABackendIsSavedLaterOrAtTheEnd(boolean stopped, @TempDir Path folder) {
    var saved = new SavedConfig(new StateDirectory(folder), "lb-1");
    Callable<Long> savedRevision = () -> saved.load().orElseThrow().assignment().revision();
    try (var delivery = new Delivery("lb-1", Optional.of(saved))) {
      assertThat(delivery.deliver(withBackend("198.51.100.1", 1), _ -> {})).isPresent();
      assertThat(delivery.deliver(withBackend("198.51.100.2", 2), _ -> {})).isPresent();
      if (!stopped) {
        delivery.start();
        await().ignoreExceptions().until(savedRevision, revision -> revision == 2);
      }
    }
    await().ignoreExceptions().until(savedRevision, revision -> revision == 2);
  }

  private static Assignment withBackend(String address, long revision) {
    var frontends = Map.of("f", RunningTest.frontend(80, "192.0.2.1", "b"));
    SliceContent content =
        new Catalog(frontends, Map.of("b", new BackendSpec(address, null, null)), Map.of())
            .slice(frontends.keySet());
    return new Assignment(
        1,
        withSource("203.0.113.1").node(),
        Map.of(
            "g-0",
            ConfigSliceSpec.of(
                "g",
                new NodeGroupSpec(null, null, null, null, null),
                revision,
                Map.of("g-0", revision),
                content)));
  }

  private static Assignment withSource(String address) {
    var lb = new LbSpec(address, null, null, null, null, null, null);
    return new Assignment(
        1,
        new NodeConfigSpec("g", false, new CheckerSpec(null, null), lb, List.of("g-0"), 1),
        Map.of());
  }
}
