package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.client.KubernetesClientException;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.lab.Eventually;
import org.junit.jupiter.api.Test;

final class RealClusterTest extends ClusterContract {
  @Override
  LabCluster cluster() {
    return Servers.real();
  }

  /** As a later release would, whose schema has one more value. */
  @Override
  void storeUnparseable(String yaml) {
    cluster().apply(Documents.crds().replace("- \"Disabled\"", "- \"Draining\""));
    await()
        .ignoreException(KubernetesClientException.class)
        .untilAsserted(() -> cluster().apply(yaml));
    cluster().apply(Documents.crds());
  }

  @Test
  void sliceThatOlderCrdsCannotHoldWaitsForNewerOnes() {
    FakeAgent agent = rig.serveExample();
    rig.stopOperator();
    var slice = rig.resource(ConfigSliceResource.class, "default-0");
    try {
      cluster().apply(Documents.crds().replace(" listed:", " notYetListed:"));
      Eventually.holds(() -> assertThat(slice.get().getSpec()).isNull());
      rig.set(BackendResource.class, "web-1", "/spec/address", "198.51.100.99");
      String version = slice.get().getMetadata().getResourceVersion();
      rig.startOperator(rig.newClient());
      rig.settle();
      assertThat(slice.get().getMetadata().getResourceVersion()).isEqualTo(version);
    } finally {
      cluster().apply(Documents.crds());
    }
    Eventually.holds(
        () ->
            assertThat(agent.configs.getLast().backend("web-1.default").address())
                .hasToString("198.51.100.99"));
  }
}
