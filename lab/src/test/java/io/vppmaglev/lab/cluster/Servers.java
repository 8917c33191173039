package io.vppmaglev.lab.cluster;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Assumptions;

/** One server of each sort for the whole run. They end with the JVM. */
final class Servers {
  private static final Supplier<LabCluster> MOCK =
      Suppliers.memoize(() -> announced(MockCluster.start()));
  private static final Supplier<LabCluster> REAL =
      Suppliers.memoize(
          () -> announced(RealCluster.start(RealCluster.find().orElseThrow(), Optional.empty())));

  private Servers() {}

  static LabCluster mock() {
    return MOCK.get();
  }

  /** Skips the test if this machine has no real server. */
  static LabCluster real() {
    Assumptions.assumeTrue(
        RealCluster.find().isPresent(),
        "needs etcd, and kube-apiserver on PATH or in KUBE_APISERVER");
    return REAL.get();
  }

  private static LabCluster announced(LabCluster cluster) {
    System.out.println("Kubernetes: " + cluster.description());
    return cluster;
  }
}
