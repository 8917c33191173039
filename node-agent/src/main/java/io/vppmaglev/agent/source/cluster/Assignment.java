package io.vppmaglev.agent.source.cluster;

import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** A NodeConfig with all its slices, exactly as one change by the operator left them. */
record Assignment(long generation, NodeConfigSpec node, Map<String, ConfigSliceSpec> slices)
    implements Lookup {

  static Lookup find(
      Optional<NodeConfigResource> resource,
      Function<String, Optional<ConfigSliceResource>> cache) {
    if (resource.isEmpty()) {
      return new Lacking(
          "there is no NodeConfig: does a NodeGroup select this Node, and is the operator"
              + " running?");
    }
    String reading = "the NodeConfig";
    try {
      NodeConfigSpec node = resource.get().spec();
      if (node.servesNothing()) {
        // Its group's slices may be long gone.
        return new Assignment(resource.get().getMetadata().getGeneration(), node, Map.of());
      }
      var slices = new TreeMap<String, ConfigSliceSpec>();
      for (String name : node.slices()) {
        reading = "ConfigSlice " + Text.quote(name);
        Optional<ConfigSliceResource> slice = cache.apply(name);
        if (slice.isEmpty()) {
          return new Lacking(reading + " is missing");
        }
        slices.put(name, slice.get().spec());
      }
      var found = new Assignment(resource.get().getMetadata().getGeneration(), node, slices);
      return ConfigSliceSpec.areWhole(slices) && found.revision() >= node.sinceRevision()
          ? found
          : new Changing();
    } catch (IllegalArgumentException e) {
      return new Lacking(reading + " is unreadable: " + Text.reason(e));
    }
  }

  /** 0 for a released node, which runs no slice. */
  long revision() {
    return slices.values().stream().mapToLong(ConfigSliceSpec::revision).max().orElse(0);
  }

  /**
   * The operator never takes a source address away, and losing one would remove its family's VIPs.
   */
  Assignment keepingSources(LbSettings inUse) {
    Function<Family, Optional<String>> source =
        family -> node.lb().source(family).or(() -> inUse.source(family).map(IpAddress::toString));
    return new Assignment(
        generation,
        new NodeConfigSpec(
            node.nodeGroup(),
            node.retained(),
            node.healthChecker(),
            node.lb()
                .withSources(
                    source.apply(Family.IPV4).orElse(null), source.apply(Family.IPV6).orElse(null)),
            node.slices(),
            node.sinceRevision(),
            node.released(),
            node.announce(),
            node.drained(),
            node.longFlowTimeout()),
        slices);
  }
}
