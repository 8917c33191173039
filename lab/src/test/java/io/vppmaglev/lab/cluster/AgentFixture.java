package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.coordination.v1.Lease;
import io.vppmaglev.lab.Eventually;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A {@link Balancer} for each test, whose agent the test starts. */
abstract class AgentFixture extends ClusterFixture {
  static final String SET_WEIGHT = "set-weight 192.0.2.1/32 tcp/80 ";

  Balancer node;

  @BeforeEach
  void buildNode(@TempDir Path folder) throws IOException {
    node = new Balancer(rig, folder);
  }

  @AfterEach
  void closeNode() throws IOException {
    if (node != null) {
      node.close();
    }
  }

  void awaitRenewals(int count) {
    var seen = new HashSet<Object>();
    Eventually.holds(
        () -> {
          Optional.ofNullable(lease()).ifPresent(lease -> seen.add(lease.getSpec().getRenewTime()));
          assertThat(seen).hasSizeGreaterThan(count);
        });
  }

  Lease lease() {
    return rig.client.leases().withName("maglevd-lb-1").get();
  }
}
