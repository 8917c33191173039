package io.vppmaglev.operator.reconcile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DefaultResourceTest {
  private static final String ANNOUNCING = "{\"announce\":{\"table\":100}}";

  private static Optional<NodeGroupResource> write(
      String json, boolean keepAnnounce, Optional<NodeGroupResource> stored) {
    return DefaultResource.nodeGroup(json, keepAnnounce)
        .next(stored)
        .map(
            written ->
                new KubernetesSerialization().convertValue(written, NodeGroupResource.class));
  }

  @Test
  void groupIsWrittenOnlyWhenItIsMissingOrItsSpecHasChanged() {
    Optional<NodeGroupResource> stored = write(ANNOUNCING, false, Optional.empty());
    assertThat(stored.orElseThrow().qualifiedName()).isEqualTo("default");
    assertThat(write(ANNOUNCING, false, stored)).isEmpty();
    assertThat(write("{}", false, stored).orElseThrow().spec().announce()).isNull();
  }

  @Test
  void forgottenTableStaysUntilItsRemovalIsMeant() {
    Optional<NodeGroupResource> kept =
        write("{}", true, write(ANNOUNCING, false, Optional.empty()));
    assertThat(kept.orElseThrow().spec().announce().table()).isEqualTo(100);
    assertThat(write("{}", true, kept)).isEmpty();
    assertThat(write("{}", false, kept).orElseThrow().spec().announce()).isNull();
  }

  @Test
  void someoneElsesGroupIsLeftAlone() {
    Optional<NodeGroupResource> stored = write(ANNOUNCING, false, Optional.empty());
    stored.orElseThrow().getMetadata().getAnnotations().clear();
    assertThat(write("{}", false, stored)).isEmpty();
  }

  @Test
  void badSpecIsRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> DefaultResource.nodeGroup("{\"lb\":{\"startupMinDelay\":\"60s\"}}", false))
        .withMessageContaining("startupMaxDelay");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DefaultResource.addressPool("{\"addresses\":[\"192.0.2.300/32\"]}"))
        .withMessageContaining("addresses");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DefaultResource.addressPool("["))
        .withMessageStartingWith("must be a spec in JSON");
  }
}
