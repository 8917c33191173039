package io.vppmaglev.core.yaml;

import io.vppmaglev.core.config.HealthCheck;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.Problem;
import io.vppmaglev.core.config.StatusRange;
import io.vppmaglev.core.config.Thresholds;
import io.vppmaglev.core.config.Timing;
import io.vppmaglev.core.config.Tls;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.GoDuration;
import io.vppmaglev.core.text.Suggestion;
import io.vppmaglev.core.text.Text;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads one entry of {@code healthchecks}. */
final class HealthCheckSection {
  private static final List<String> TYPES = List.of("icmp", "tcp", "http", "https");
  private static final Set<String> TLS_KEYS =
      Set.of("server-name", "insecure-skip-verify", "ca-certificate");

  private HealthCheckSection() {}

  static HealthCheck read(Section check, Consumer<Problem> warnings) {
    Probe probe = probe(check);
    Section params = check.at("params");
    params.keys().stream()
        .filter(key -> !params.at(key).isEmpty() && !uses(probe, key))
        .forEach(
            key ->
                warnings.accept(
                    params.at(key).problem("has no effect on this " + probe.type() + " check")));
    Duration interval = check.required("interval", GoDuration::parse);
    return check.build(
        () ->
            new HealthCheck(
                probe,
                new Timing(
                    interval,
                    check.duration("fast-interval", interval),
                    check.duration("down-interval", interval),
                    check.required("timeout", GoDuration::parse)),
                new Thresholds(
                    check.integer("rise", Thresholds.DEFAULT.rise()),
                    check.integer("fall", Thresholds.DEFAULT.fall())),
                check.value("probe-ipv4-src", IpAddress::parse),
                check.value("probe-ipv6-src", IpAddress::parse)));
  }

  private static Probe probe(Section check) {
    Section params = check.at("params");
    String type = check.required("type", text -> text.toLowerCase(Locale.ROOT));
    return switch (type) {
      case "icmp" -> {
        if (!check.at("port").isEmpty()) {
          throw check.at("port").mistake("an icmp check has no port");
        }
        yield new Probe.Icmp();
      }
      case "tcp" ->
          new Probe.Tcp(port(check), params.flag("ssl", false) ? tls(params) : Optional.empty());
      case "http" -> http(port(check), params, Optional.empty());
      case "https" -> http(port(check), params, tls(params));
      default ->
          throw check
              .at("type")
              .mistake(
                  "must be icmp, tcp, http or https, got "
                      + Text.quote(type)
                      + Suggestion.forWord(type, TYPES));
    };
  }

  private static Port port(Section check) {
    return check.number("port", Port::new).orElseThrow(() -> check.missing("port"));
  }

  private static Probe http(Port port, Section params, Optional<Tls> tls) {
    return params.build(
        () ->
            new Probe.Http(
                port,
                params.required("path", Function.identity()),
                params.text("host"),
                params.value("response-code", StatusRange::parse).orElse(StatusRange.OK),
                params.text("response-regexp"),
                tls));
  }

  private static Optional<Tls> tls(Section params) {
    return Optional.of(
        params.build(
            () ->
                new Tls(
                    params.text("server-name"),
                    params.flag("insecure-skip-verify", false),
                    params.value("ca-certificate", Tls::parseCertificates).orElse(List.of()))));
  }

  private static boolean uses(Probe probe, String key) {
    return switch (probe) {
      case Probe.Icmp _ -> false;
      case Probe.Tcp tcp -> key.equals("ssl") || (TLS_KEYS.contains(key) && tcp.tls().isPresent());
      case Probe.Http http ->
          http.tls().isPresent() || !(key.equals("ssl") || TLS_KEYS.contains(key));
    };
  }
}
