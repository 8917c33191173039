package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.coordination.v1.Lease;
import io.fabric8.kubernetes.api.model.coordination.v1.LeaseBuilder;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.ConfigBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.cluster.RealCluster;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The policy that keeps an agent to its own node's records. */
class AdmissionTest {
  @Test
  void agentsAccountWritesOnlyTheRecordsOfItsPodsNode(@TempDir Path scratch) {
    RealCluster cluster = EmptyCluster.get();
    new Chart(Chart.SOURCE, scratch).install(cluster, "");
    Config config =
        new ConfigBuilder(cluster.client().getConfiguration())
            .withImpersonateUsername("system:serviceaccount:" + Chart.NAMESPACE + ":maglev-agent")
            .withImpersonateGroups("system:authenticated")
            .withImpersonateExtras(
                Map.of("authentication.kubernetes.io%2fnode-name", List.of("lb-1")))
            .build();
    try (KubernetesClient agent = new KubernetesClientBuilder().withConfig(config).build()) {
      // The server takes a moment to load a new policy.
      Eventually.holds(
          () ->
              assertThatThrownBy(() -> tryLease(agent, "maglevd-lb-2"))
                  .hasMessageContaining("its pod's node"));
      assertThatThrownBy(() -> tryLease(agent, "maglev-operator"))
          .hasMessageContaining("its pod's node");
      assertThat(tryLease(agent, "maglevd-lb-1").getMetadata().getUid()).isNotEmpty();
    }
  }

  private static Lease tryLease(KubernetesClient client, String name) {
    Lease lease = new LeaseBuilder().withNewMetadata().withName(name).endMetadata().build();
    return client.leases().inNamespace(Chart.NAMESPACE).resource(lease).dryRun().create();
  }
}
