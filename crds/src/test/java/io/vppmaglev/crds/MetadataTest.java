package io.vppmaglev.crds;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import org.junit.jupiter.api.Test;

final class MetadataTest {
  @Test
  void recordsOfWhoAppliedWhatAreNotKept() {
    String yaml =
        """
        metadata:
          annotations: {kubectl.kubernetes.io/last-applied-configuration: "{}", owner: web}
          managedFields: [{manager: kubectl}]
        """;
    var metadata =
        new KubernetesSerialization().unmarshal(yaml, BackendResource.class).getMetadata();
    assertThat(metadata.getManagedFields()).isEmpty();
    assertThat(metadata.getAnnotations()).containsOnlyKeys("owner");
  }
}
