package io.vppmaglev.cli.client;

import io.vppmaglev.proto.BackendInfo;
import io.vppmaglev.proto.FrontendInfo;
import io.vppmaglev.proto.HTTPParams;
import io.vppmaglev.proto.HealthCheckInfo;
import io.vppmaglev.proto.PoolBackendInfo;
import io.vppmaglev.proto.PoolInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Frontends, backends and health checks as text. */
final class ConfigPages {
  private ConfigPages() {}

  static void frontend(Page page, FrontendInfo frontend) {
    page.field("name", frontend.getName())
        .field("description", frontend.getDescription())
        .field("address", frontend.getAddress())
        .field("protocol", frontend.getPort() == 0 ? "any" : frontend.getProtocol())
        .field("port", frontend.getPort() == 0 ? "any" : frontend.getPort())
        .field(
            "state",
            frontend.getState()
                + StatusPage.qualifier(frontend).map(words -> " (" + words + ")").orElse(""))
        .field(
            "active pool", frontend.getActivePool().isEmpty() ? "none" : frontend.getActivePool())
        .field("src-ip-sticky", frontend.getSrcIpSticky())
        .field("flush-on-down", frontend.getFlushOnDown())
        .field("fail-open", frontend.getFailOpen())
        .field(
            "drain-timeout",
            frontend.hasDrainTimeoutNs() ? Times.duration(frontend.getDrainTimeoutNs()) : "")
        .field("buckets", frontend.getBuckets())
        .line("");
    pools(page, frontend);
  }

  static void pools(Page page, FrontendInfo frontend) {
    var rows = new ArrayList<List<String>>();
    for (PoolInfo pool : frontend.getPoolsList()) {
      if (pool.getBackendsCount() == 0) {
        rows.add(List.of(pool.getName(), "(none)"));
      }
      for (PoolBackendInfo backend : pool.getBackendsList()) {
        rows.add(
            List.of(
                pool.getName(),
                backend.getName(),
                backend.getState().equals("disabled") ? "[disabled]" : backend.getState(),
                backend.getWeight()
                    + (backend.getWeight() == backend.getConfiguredWeight()
                        ? ""
                        : " (config " + backend.getConfiguredWeight() + ")"),
                Integer.toString(backend.getEffectiveWeight()),
                backend.hasBuckets() ? Integer.toString(backend.getBuckets()) : "-",
                backend.hasBuckets()
                    ? String.format(
                        Locale.ROOT, "%.1f%%", 100.0 * backend.getBuckets() / frontend.getBuckets())
                    : "-"));
      }
    }
    page.table(
        "", List.of("pool", "backend", "state", "weight", "effective", "buckets", "share"), rows);
    page.field("not in VPP", frontend.getSyncProblem());
    frontend.getPoolsList().stream()
        .flatMap(pool -> pool.getBackendsList().stream())
        .filter(backend -> !backend.getProblem().isEmpty())
        .map(backend -> backend.getName() + ": " + backend.getProblem())
        .distinct()
        .forEach(problem -> page.field("problem", problem));
  }

  static void backend(Page page, BackendInfo backend) {
    page.field("name", backend.getName())
        .field("address", backend.getAddress())
        .field(
            "state",
            backend.getState()
                + " for "
                + Times.since(backend.getSinceUnixNs())
                + (backend.getOverridden() ? " (overridden)" : ""))
        .field("last probe", (backend.getCode() + " " + backend.getDetail()).strip())
        .field("problem", backend.getProblem())
        .field("enabled", backend.getEnabled())
        .field(
            "healthcheck",
            backend.getHealthcheck().isEmpty() ? "none (static)" : backend.getHealthcheck())
        .line("");
    page.table(
        "",
        List.of("time", "ago", "from", "to", "reason"),
        backend.getTransitionsList().stream()
            .map(
                change ->
                    List.of(
                        Times.stamp(change.getAtUnixNs()),
                        Times.since(change.getAtUnixNs()),
                        change.getFrom(),
                        change.getTo(),
                        (change.getCode() + " " + change.getDetail()).strip()))
            .toList());
  }

  static void healthCheck(Page page, HealthCheckInfo check) {
    page.field("name", check.getName())
        .field("type", check.getType())
        .field("port", check.getPort() == 0 ? "" : check.getPort())
        .field("probe-ipv4-src", check.getProbeIpv4Src())
        .field("probe-ipv6-src", check.getProbeIpv6Src())
        .field("interval", Times.duration(check.getIntervalNs()))
        .field("fast-interval", Times.duration(check.getFastIntervalNs()))
        .field("down-interval", Times.duration(check.getDownIntervalNs()))
        .field("timeout", Times.duration(check.getTimeoutNs()))
        .field("rise", check.getRise())
        .field("fall", check.getFall());
    if (check.hasHttp()) {
      HTTPParams http = check.getHttp();
      page.field("path", http.getPath())
          .field("host", http.getHost())
          .field(
              "response-code",
              http.getResponseCodeMin()
                  + (http.getResponseCodeMax() == http.getResponseCodeMin()
                      ? ""
                      : "-" + http.getResponseCodeMax()))
          .field("response-regexp", http.getResponseRegexp());
    }
    if (check.hasTls()) {
      page.field(
              "tls",
              check.getTls().getInsecureSkipVerify()
                  ? "not verified (insecure-skip-verify)"
                  : "verified")
          .field("server-name", check.getTls().getServerName());
      check.getTls().getCaSubjectsList().forEach(subject -> page.field("ca-certificate", subject));
    }
  }
}
