package io.vppmaglev.lab.cluster;

import com.google.common.base.Suppliers;
import io.vppmaglev.lab.Skip;
import java.util.function.Supplier;

/** One API server of each sort for the whole run. They end with the JVM. */
enum SharedServer {
  MOCK,
  REAL;

  private static final Supplier<LabCluster> STARTED_MOCK = Suppliers.memoize(MockCluster::start);
  private static final Supplier<LabCluster> STARTED_REAL = Suppliers.memoize(LabCluster::start);

  /** Skips the test if this machine has no such server. */
  LabCluster cluster() {
    if (this == MOCK) {
      return STARTED_MOCK.get();
    }
    Skip.withoutApiServer();
    return STARTED_REAL.get();
  }
}
