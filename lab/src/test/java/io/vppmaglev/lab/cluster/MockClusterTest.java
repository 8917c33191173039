package io.vppmaglev.lab.cluster;

final class MockClusterTest extends ClusterContract {
  @Override
  LabCluster cluster() {
    return Servers.mock();
  }

  @Override
  void storeUnparseable(String yaml) {
    cluster().apply(yaml);
  }
}
