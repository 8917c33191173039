package io.vppmaglev.lab.cluster;

import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.client.KubernetesClientException;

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
}
