package io.vppmaglev.crds.v1alpha1;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.ValidationRule;
import io.vppmaglev.core.config.HealthCheck;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.Thresholds;
import io.vppmaglev.core.config.Timing;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.schema.Holds;
import io.vppmaglev.crds.schema.Holds.Form;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How backends are probed. */
@JsonClassDescription("What to send, how often, and what counts as healthy.")
@ValidationRule(
    value = "self.type == 'ICMP' || has(self.port)",
    message = "port is required unless type is ICMP")
@ValidationRule(
    value = "self.type != 'ICMP' || !has(self.port) && !has(self.params)",
    message = "an ICMP check takes neither port nor params")
@ValidationRule(
    value = "!(self.type in ['HTTP', 'HTTPS']) || has(self.params) && has(self.params.path)",
    message = "params.path is required for HTTP and HTTPS")
@ValidationRule(
    value =
        "self.type != 'TCP' || !has(self.params) || !(has(self.params.path) ||"
            + " has(self.params.host) || has(self.params.responseCode) ||"
            + " has(self.params.responseRegexp))",
    message = "path, host, responseCode and responseRegexp are for HTTP and HTTPS")
@ValidationRule(
    value = "self.type != 'HTTP' || !has(self.params) || !has(self.params.ssl) || !self.params.ssl",
    message = "for HTTP over TLS, set type to HTTPS")
public record HealthCheckSpec(
    @JsonPropertyDescription(
            "ICMP sends an echo request, TCP connects, and HTTP and HTTPS send a GET.")
        Type type,
    @JsonPropertyDescription("The port to probe. Required unless type is ICMP.") @Min(1) @Max(65535)
        @Nullable Integer port,
    @JsonPropertyDescription(
            "The time from the start of one probe to the start of the next while the backend is"
                + " fully up, such as 2s.")
        @Holds(Form.POSITIVE_DURATION)
        String interval,
    @JsonPropertyDescription(
            "The interval while the backend is unknown, or on its way up or down. Defaults to"
                + " interval.")
        @Holds(Form.POSITIVE_DURATION)
        @Nullable String fastInterval,
    @JsonPropertyDescription("The interval while the backend is fully down. Defaults to interval.")
        @Holds(Form.POSITIVE_DURATION)
        @Nullable String downInterval,
    @JsonPropertyDescription("How long a probe may take before it fails.")
        @Holds(Form.POSITIVE_DURATION)
        String timeout,
    @JsonPropertyDescription("How many passes in a row bring a backend up.")
        @Default("2")
        @Min(1)
        @Max(1_000_000)
        @Nullable Integer rise,
    @JsonPropertyDescription("How many failures in a row take a backend down.")
        @Default("3")
        @Min(1)
        @Max(1_000_000)
        @Nullable Integer fall,
    @JsonPropertyDescription(
            "The address to probe IPv4 backends from. The kernel chooses by default.")
        @Holds(Form.IPV4_ADDRESS)
        @Nullable String probeIPv4Src,
    @JsonPropertyDescription(
            "The address to probe IPv6 backends from. The kernel chooses by default.")
        @Holds(Form.IPV6_ADDRESS)
        @Nullable String probeIPv6Src,
    @JsonPropertyDescription("Settings for HTTP and TLS.") @Nullable ProbeParams params) {

  /** The kinds of probe. */
  public enum Type {
    ICMP,
    TCP,
    HTTP,
    HTTPS
  }

  /** The check, or an {@link IllegalArgumentException} that names the field at fault. */
  public HealthCheck toConfig() {
    Probe probe = probe();
    Duration usual = Fields.duration("spec.interval", interval);
    Duration fast = Fields.duration("spec.fastInterval", fastInterval, usual);
    Duration down = Fields.duration("spec.downInterval", downInterval, usual);
    Duration patience = Fields.duration("spec.timeout", timeout);
    Optional<IpAddress> ipv4 = Fields.optionalAddress("spec.probeIPv4Src", probeIPv4Src);
    Optional<IpAddress> ipv6 = Fields.optionalAddress("spec.probeIPv6Src", probeIPv6Src);
    return Fields.at(
        "spec",
        () ->
            new HealthCheck(
                probe,
                new Timing(usual, fast, down, patience),
                new Thresholds(
                    requireNonNullElse(rise, Thresholds.DEFAULT.rise()),
                    requireNonNullElse(fall, Thresholds.DEFAULT.fall())),
                ipv4,
                ipv6));
  }

  private Probe probe() {
    ProbeParams given = requireNonNullElse(params, ProbeParams.NONE);
    return switch (type) {
      case ICMP -> {
        if (port != null || params != null) {
          throw Fields.invalid("spec", "an ICMP check takes neither port nor params");
        }
        yield new Probe.Icmp();
      }
      case TCP -> given.tcp(target());
      case HTTP -> given.http(target(), false);
      case HTTPS -> given.http(target(), true);
    };
  }

  private Port target() {
    if (port == null) {
      throw Fields.invalid("spec.port", "is required unless type is ICMP");
    }
    int number = port;
    return Fields.at("spec.port", () -> new Port(number));
  }
}
