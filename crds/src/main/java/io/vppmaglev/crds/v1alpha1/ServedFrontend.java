package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.google.common.collect.Maps;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.vppmaglev.core.config.Buckets;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.FrontendOptions;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Protocol;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.net.IpAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A frontend as agents get it: defaults filled in, and backends resolved. */
public record ServedFrontend(
    @JsonPropertyDescription("The metadata.uid of the resource that this came from.") String uid,
    @JsonPropertyDescription("The metadata.generation that this came from.") long generation,
    @JsonPropertyDescription("The group's first revision with that generation.") long sinceRevision,
    @JsonPropertyDescription("Free text for people.") String description,
    @JsonPropertyDescription("The virtual address.") String address,
    @JsonPropertyDescription("The protocol.") @Nullable Protocol protocol,
    @JsonPropertyDescription("The port; all ports if absent.") @Nullable Integer port,
    @JsonPropertyDescription("Whether all flows of one client address go to one backend.")
        boolean srcIPSticky,
    @JsonPropertyDescription("Whether the flows of a backend that goes down are moved at once.")
        boolean flushOnDown,
    @JsonPropertyDescription("The size of the Maglev table.") int buckets,
    @JsonPropertyDescription("Failover tiers, most preferred first.") List<ServedPool> pools,
    @JsonPropertyDescription("What happens when backends fail or leave. The defaults if absent.")
        @Nullable ServedOptions options) {
  /** A frontend with the default options. */
  public ServedFrontend(
      String uid,
      long generation,
      long sinceRevision,
      String description,
      String address,
      @Nullable Protocol protocol,
      @Nullable Integer port,
      boolean srcIPSticky,
      boolean flushOnDown,
      int buckets,
      List<ServedPool> pools) {
    this(
        uid,
        generation,
        sinceRevision,
        description,
        address,
        protocol,
        port,
        srcIPSticky,
        flushOnDown,
        buckets,
        pools,
        null);
  }

  /** A pool with its members resolved. */
  public record ServedPool(
      @JsonPropertyDescription("The pool's name.") String name,
      @JsonPropertyDescription("Weights by backend.") Map<String, Integer> weights,
      @JsonPropertyDescription(
              "The pool's selector, which the operator still follows while a later edit is"
                  + " refused.")
          @Nullable Selector backendSelector,
      @JsonPropertyDescription(
              "The weights that the pool lists, if they differ from weights. The operator still"
                  + " looks for those backends while a later edit is refused.")
          @Nullable Map<String, Integer> listed) {

    public ServedPool {
      listed = Objects.equals(listed, weights) ? null : listed;
    }

    /** The backends that the pool names, served or not. */
    public Map<String, Integer> listedOrWeights() {
      return listed == null ? weights : listed;
    }

    public ServedPool withWeights(Map<String, Integer> replacement) {
      return new ServedPool(name, replacement, backendSelector, listedOrWeights());
    }
  }

  public Listener listener() {
    return new Listener(
        IpAddress.parse(address),
        Optional.ofNullable(protocol),
        Optional.ofNullable(port).map(Port::new));
  }

  /** The backends of every pool, each once. */
  public Stream<String> backendNames() {
    return pools.stream().flatMap(pool -> pool.weights().keySet().stream()).distinct();
  }

  public boolean cameFrom(ObjectMeta resource) {
    return uid.equals(resource.getUid()) && generation == resource.getGeneration();
  }

  public ServedFrontend withPools(List<ServedPool> replacement) {
    return new ServedFrontend(
        uid,
        generation,
        sinceRevision,
        description,
        address,
        protocol,
        port,
        srcIPSticky,
        flushOnDown,
        buckets,
        replacement,
        options);
  }

  Frontend toConfig() {
    return new Frontend(
        description,
        listener(),
        srcIPSticky,
        flushOnDown,
        new Buckets(buckets),
        pools.stream()
            .map(
                pool ->
                    new Pool(
                        pool.name(),
                        new TreeMap<>(Maps.transformValues(pool.weights(), Weight::new))))
            .toList(),
        options == null ? FrontendOptions.DEFAULT : options.toConfig());
  }
}
