package io.vppmaglev.agent.api;

import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.core.config.HealthCheck;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.Timing;
import io.vppmaglev.core.config.Tls;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.BackendInfo;
import io.vppmaglev.proto.HTTPParams;
import io.vppmaglev.proto.HealthCheckInfo;
import io.vppmaglev.proto.TLSParams;

/** Backends and their checks as messages. */
final class BackendView {
  private BackendView() {}

  static BackendInfo.Builder summary(BackendStatus status, Snapshot snapshot) {
    BackendInfo.Builder info =
        BackendInfo.newBuilder()
            .setName(status.name())
            .setAddress(status.backend().address().toString())
            .setState(Text.label(status.state()))
            .setEnabled(status.state() != BackendState.DISABLED)
            .setHealthcheck(Wire.text(status.backend().healthCheck()))
            .setSinceUnixNs(Wire.nanos(status.since()))
            .setOverridden(status.overridden())
            .setProblem(Wire.text(snapshot.problemOf(status)));
    if (status.state() == BackendState.UP || status.state() == BackendState.DOWN) {
      status
          .probes()
          .last()
          .ifPresent(last -> info.setCode(last.code().name()).setDetail(last.detail()));
    }
    return info;
  }

  static BackendInfo.Builder of(String name, Snapshot snapshot) {
    BackendStatus status = snapshot.backend(name);
    return summary(status, snapshot)
        .addAllTransitions(status.history().reversed().stream().map(Wire::transition).toList());
  }

  static HealthCheckInfo of(String name, HealthCheck check) {
    Timing timing = check.timing();
    HealthCheckInfo.Builder info =
        HealthCheckInfo.newBuilder()
            .setName(name)
            .setType(check.probe().type())
            .setProbeIpv4Src(Wire.text(check.ipv4Source()))
            .setProbeIpv6Src(Wire.text(check.ipv6Source()))
            .setIntervalNs(timing.interval().toNanos())
            .setFastIntervalNs(timing.fastInterval().toNanos())
            .setDownIntervalNs(timing.downInterval().toNanos())
            .setTimeoutNs(timing.timeout().toNanos())
            .setRise(check.thresholds().rise())
            .setFall(check.thresholds().fall());
    switch (check.probe()) {
      case Probe.Icmp _ -> {}
      case Probe.Tcp tcp -> {
        info.setPort(tcp.port().number());
        tcp.tls().map(BackendView::of).ifPresent(info::setTls);
      }
      case Probe.Http http -> {
        info.setPort(http.port().number()).setHttp(of(http));
        http.tls().map(BackendView::of).ifPresent(info::setTls);
      }
    }
    return info.build();
  }

  private static HTTPParams of(Probe.Http http) {
    return HTTPParams.newBuilder()
        .setPath(http.path())
        .setHost(Wire.text(http.host()))
        .setResponseCodeMin(http.status().min())
        .setResponseCodeMax(http.status().max())
        .setResponseRegexp(Wire.text(http.bodyPattern()))
        .build();
  }

  private static TLSParams of(Tls tls) {
    return TLSParams.newBuilder()
        .setServerName(Wire.text(tls.serverName()))
        .setInsecureSkipVerify(tls.insecureSkipVerify())
        .addAllCaSubjects(
            tls.authorities().stream()
                .map(authority -> authority.getSubjectX500Principal().getName())
                .toList())
        .build();
  }
}
