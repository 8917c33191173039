package io.vppmaglev.crds.v1alpha1;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import io.vppmaglev.core.config.Buckets;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.FrontendOptions;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Protocol;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.schema.Holds;
import io.vppmaglev.crds.schema.Holds.Form;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A VIP and its pools, as its owner writes it. */
@JsonClassDescription("The traffic to take, and where to send it.")
@ValidationRule(
    value = "!has(self.port) || has(self.protocol)",
    message = "a port needs a protocol")
public record FrontendSpec(
    @JsonPropertyDescription("The NodeGroup whose nodes serve this frontend.")
        @Default("default")
        @Holds(Form.RESOURCE_NAME)
        @Nullable String nodeGroup,
    @JsonPropertyDescription("Free text for people.") @Size(max = 1024)
        @Nullable String description,
    @JsonPropertyDescription("The virtual IPv4 or IPv6 address.") @Holds(Form.ADDRESS)
        String address,
    @JsonPropertyDescription(
            "The protocol. Without a port, VPP matches every protocol whatever this says.")
        @Nullable Protocol protocol,
    @JsonPropertyDescription(
            "The port. Without one, the frontend takes all traffic to its address.")
        @Min(1)
        @Max(65535)
        @Nullable Integer port,
    @JsonPropertyDescription(
            "Whether all flows of one client address go to one backend. A change recreates the"
                + " VIP.")
        @Default("false")
        @Nullable Boolean srcIPSticky,
    @JsonPropertyDescription("Whether the flows of a backend that goes down are moved at once.")
        @Default("true")
        @Nullable Boolean flushOnDown,
    @JsonPropertyDescription(
            "The size of the Maglev table: a power of two from 64 to 65536. A change recreates the"
                + " VIP.")
        @Default("16384")
        @ValidationRule(
            value = "self in [64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768, 65536]",
            message = "must be a power of two from 64 to 65536")
        @Nullable Integer buckets,
    // Not a keyed list: server-side apply may reorder one, and the order is the meaning here.
    @JsonPropertyDescription(
            "Failover tiers, most preferred first. The first with a backend that is up and has"
                + " weight serves. All backends must be of one address family.")
        @Size(min = 1, max = 16)
        @ValidationRule(
            value = "self.all(a, self.exists_one(b, a.name == b.name))",
            message = "pool names must be unique")
        List<PoolSpec> pools,
    @JsonPropertyDescription(
            "Whether the backends that served last go on serving when none is up. Defaults to"
                + " false.")
        @Nullable Boolean failOpen,
    @JsonPropertyDescription(
            "How long a backend keeps its flows once it gets no new ones, such as 5m. If absent,"
                + " only a backend that is removed from a UDP or sticky frontend loses them, after"
                + " the shorter of flowTimeout and 40s.")
        @Holds(Form.DURATION)
        @Nullable String drainTimeout) {
  /** A spec that neither fails open nor limits a drain. */
  public FrontendSpec(
      @Nullable String nodeGroup,
      @Nullable String description,
      String address,
      @Nullable Protocol protocol,
      @Nullable Integer port,
      @Nullable Boolean srcIPSticky,
      @Nullable Boolean flushOnDown,
      @Nullable Integer buckets,
      List<PoolSpec> pools) {
    this(
        nodeGroup,
        description,
        address,
        protocol,
        port,
        srcIPSticky,
        flushOnDown,
        buckets,
        pools,
        null,
        null);
  }

  public String nodeGroupOrDefault() {
    return requireNonNullElse(nodeGroup, "default");
  }

  /**
   * The frontend with the backends that it lists, under the names it gives them; or an {@link
   * IllegalArgumentException} that names the field at fault.
   */
  public Frontend toConfig() {
    IpAddress vip = Fields.address("spec.address", address);
    Optional<Port> number = Fields.at("spec.port", () -> Optional.ofNullable(port).map(Port::new));
    Buckets size =
        Fields.at(
            "spec.buckets",
            () -> Optional.ofNullable(buckets).map(Buckets::new).orElse(Buckets.CLUSTER_DEFAULT));
    List<Pool> tiers =
        IntStream.range(0, pools.size())
            .mapToObj(i -> pools.get(i).toConfig("spec.pools[" + i + "]"))
            .toList();
    Optional<Duration> drain =
        Optional.ofNullable(drainTimeout).map(text -> Fields.duration("spec.drainTimeout", text));
    return Fields.at(
        "spec",
        () ->
            new Frontend(
                requireNonNullElse(description, ""),
                new Listener(vip, Optional.ofNullable(protocol), number),
                requireNonNullElse(srcIPSticky, false),
                requireNonNullElse(flushOnDown, true),
                size,
                tiers,
                FrontendOptions.of(requireNonNullElse(failOpen, false), drain)));
  }
}
