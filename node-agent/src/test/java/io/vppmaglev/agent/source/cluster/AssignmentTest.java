package io.vppmaglev.agent.source.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import io.vppmaglev.crds.v1alpha1.NodeGroupSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

final class AssignmentTest {
  @Test
  void slicesFromBeforeTheNodeJoinedAreNotActedOn() {
    assertThat(joinedAtTwoAndSees(1)).isEqualTo(new Lookup.Changing());
    assertThat(joinedAtTwoAndSees(2)).isInstanceOf(Assignment.class);
  }

  private static Lookup joinedAtTwoAndSees(long revision) {
    var group = new NodeGroupSpec(null, null, null, null, null);
    var node = new NodeConfigResource();
    node.define(
        "n1",
        new NodeConfigSpec(
            "edge", false, group.checkerOrDefault(), group.lbOrDefault(), List.of("edge-0"), 2));
    node.getMetadata().setGeneration(1L);
    var slice = new ConfigSliceResource();
    slice.define(
        "edge-0",
        ConfigSliceSpec.of(
            "edge", group, revision, Map.of("edge-0", revision), Catalog.EMPTY.slice(List.of())));
    return Assignment.find(Optional.of(node), _ -> Optional.of(slice));
  }
}
