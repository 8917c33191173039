package io.vppmaglev.crds.v1alpha1;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.ValidationRule;
import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.schema.Holds;
import io.vppmaglev.crds.schema.Holds.Form;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settings for VPP's lb plugin, and for when the agent writes to it. */
@ValidationRule(
    value =
        "!has(self.startupMinDelay) || !has(self.startupMaxDelay) || duration(self.startupMinDelay)"
            + " <= duration(self.startupMaxDelay)",
    message = "startupMaxDelay must be at least startupMinDelay")
public record LbSpec(
    @JsonPropertyDescription(
            "The source of GRE packets to IPv4 backends. A Node's annotation"
                + " vpp-maglev.io/ipv4-src-address overrides it. Defaults to the Node's"
                + " InternalIP.")
        @Holds(Form.IPV4_ADDRESS)
        @Nullable String ipv4SrcAddress,
    @JsonPropertyDescription(
            "The source of GRE packets to IPv6 backends. A Node's annotation"
                + " vpp-maglev.io/ipv6-src-address overrides it. Defaults to the Node's"
                + " InternalIP.")
        @Holds(Form.IPV6_ADDRESS)
        @Nullable String ipv6SrcAddress,
    @JsonPropertyDescription("How often all of VPP's lb state is compared with the config.")
        @Default("30s")
        @Holds(Form.POSITIVE_DURATION)
        @Nullable String syncInterval,
    @JsonPropertyDescription(
            "The size of each VPP worker's flow table: a power of two, at most 67108864.")
        @Default("65536")
        @ValidationRule(
            value =
                "self in [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384,"
                    + " 32768, 65536, 131072, 262144, 524288, 1048576, 2097152, 4194304, 8388608,"
                    + " 16777216, 33554432, 67108864]",
            message = "must be a power of two, at most 67108864")
        @Nullable Integer stickyBucketsPerCore,
    @JsonPropertyDescription(
            "How long an idle flow keeps its backend: whole seconds from 1s to 24h.")
        @Default("40s")
        @Holds(Form.DURATION)
        @ValidationRule(
            value =
                "duration(self) >= duration('1s') && duration(self) <= duration('24h') &&"
                    + " int(duration(self)) % 1000000000 == 0",
            message = "must be whole seconds from 1s to 24h")
        @Nullable String flowTimeout,
    @JsonPropertyDescription("How long a starting agent leaves VPP alone.")
        @Default("5s")
        @Holds(Form.DURATION)
        @Nullable String startupMinDelay,
    @JsonPropertyDescription(
            "How long a starting agent waits, at most, for a frontend's first probe results.")
        @Default("30s")
        @Holds(Form.DURATION)
        @Nullable String startupMaxDelay) {

  /** The settings, or an {@link IllegalArgumentException} that names the field at fault. */
  public LbSettings toConfig() {
    LbSettings usual = LbSettings.DEFAULT;
    Optional<IpAddress> ipv4 = Fields.optionalAddress("spec.lb.ipv4SrcAddress", ipv4SrcAddress);
    Optional<IpAddress> ipv6 = Fields.optionalAddress("spec.lb.ipv6SrcAddress", ipv6SrcAddress);
    Duration sync = Fields.duration("spec.lb.syncInterval", syncInterval, usual.syncInterval());
    Duration flow = Fields.duration("spec.lb.flowTimeout", flowTimeout, usual.flowTimeout());
    Duration min =
        Fields.duration("spec.lb.startupMinDelay", startupMinDelay, usual.startupMinDelay());
    Duration max =
        Fields.duration("spec.lb.startupMaxDelay", startupMaxDelay, usual.startupMaxDelay());
    int sticky = requireNonNullElse(stickyBucketsPerCore, usual.stickyBucketsPerCore());
    return Fields.at("spec.lb", () -> new LbSettings(ipv4, ipv6, sync, sticky, flow, min, max));
  }

  public Optional<String> source(Family family) {
    return Optional.ofNullable(family == Family.IPV4 ? ipv4SrcAddress : ipv6SrcAddress);
  }

  public LbSpec withSources(@Nullable String ipv4, @Nullable String ipv6) {
    return new LbSpec(
        ipv4,
        ipv6,
        syncInterval,
        stickyBucketsPerCore,
        flowTimeout,
        startupMinDelay,
        startupMaxDelay);
  }

  public LbSpec withFlowTimeout(String replacement) {
    return new LbSpec(
        ipv4SrcAddress,
        ipv6SrcAddress,
        syncInterval,
        stickyBucketsPerCore,
        replacement,
        startupMinDelay,
        startupMaxDelay);
  }
}
