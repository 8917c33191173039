package io.vppmaglev.crds.v1alpha1;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Size;
import io.fabric8.kubernetes.api.model.IntOrString;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.StatusRange;
import io.vppmaglev.core.config.Tls;
import io.vppmaglev.crds.schema.Holds;
import io.vppmaglev.crds.schema.Holds.Form;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A health check's settings for HTTP and TLS. */
public record ProbeParams(
    @JsonPropertyDescription("The path to GET, such as /healthz. Required for HTTP and HTTPS.")
        @Pattern("^/[^\\x00-\\x1f\\x7f]*$")
        @Size(max = 4096)
        @Nullable String path,
    @JsonPropertyDescription("The Host header. Defaults to the backend's address.")
        @Pattern("^[!-~]+$")
        @Size(max = 261)
        @Nullable String host,
    @JsonPropertyDescription(
            "The status that passes, such as 200, or a range such as 200-299. Defaults to 200.")
        @Holds(Form.STATUS_RANGE)
        @Nullable IntOrString responseCode,
    @JsonPropertyDescription("A Go (RE2) expression that must match somewhere in the body.")
        @Size(max = 4096)
        @Nullable String responseRegexp,
    @JsonPropertyDescription(
            "Whether a TCP check also completes a TLS handshake. Defaults to false.")
        @Nullable Boolean ssl,
    @JsonPropertyDescription(
            "With TLS, the name to ask for and verify. Defaults to host, then to the backend's"
                + " address.")
        @Pattern("^[!-~]+$")
        @Size(max = 254)
        @Nullable String serverName,
    @JsonPropertyDescription("With TLS, whether to accept any certificate. Defaults to false.")
        @Nullable Boolean insecureSkipVerify,
    @JsonPropertyDescription(
            "With TLS, the authorities to trust, in PEM. Defaults to those of the agent's system.")
        @Pattern("-----BEGIN CERTIFICATE-----")
        @Size(max = 32768)
        @Nullable String caCertificate) {

  static final ProbeParams NONE = new ProbeParams(null, null, null, null, null, null, null, null);

  Probe tcp(Port port) {
    if (path != null || host != null || responseCode != null || responseRegexp != null) {
      throw Fields.invalid(
          "spec.params", "path, host, responseCode and responseRegexp are for HTTP and HTTPS");
    }
    return new Probe.Tcp(
        port, requireNonNullElse(ssl, false) ? Optional.of(tls()) : Optional.empty());
  }

  Probe http(Port port, boolean secure) {
    String target = path;
    if (target == null) {
      throw Fields.invalid("spec.params.path", "is required for HTTP and HTTPS");
    }
    if (!secure && requireNonNullElse(ssl, false)) {
      throw Fields.invalid("spec.params.ssl", "for HTTP over TLS, set type to HTTPS");
    }
    StatusRange status =
        Optional.ofNullable(responseCode)
            .map(
                code ->
                    Fields.at(
                        "spec.params.responseCode",
                        () -> StatusRange.parse(String.valueOf(code.getValue()))))
            .orElse(StatusRange.OK);
    Optional<Tls> tls = secure ? Optional.of(tls()) : Optional.empty();
    return Fields.at(
        "spec.params",
        () ->
            new Probe.Http(
                port, target, Fields.nonEmpty(host), status, Fields.nonEmpty(responseRegexp), tls));
  }

  private Tls tls() {
    List<X509Certificate> authorities =
        Fields.nonEmpty(caCertificate)
            .map(pem -> Fields.at("spec.params.caCertificate", () -> Tls.parseCertificates(pem)))
            .orElse(List.of());
    return Fields.at(
        "spec.params",
        () ->
            new Tls(
                Fields.nonEmpty(serverName),
                requireNonNullElse(insecureSkipVerify, false),
                authorities));
  }
}
