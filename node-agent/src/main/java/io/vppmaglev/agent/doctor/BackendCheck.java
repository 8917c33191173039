package io.vppmaglev.agent.doctor;

import com.google.common.collect.Lists;
import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.failover.Reachability;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import java.util.List;

/** Whether each frontend has a backend that is up, and that VPP can send to. */
final class BackendCheck {
  private BackendCheck() {}

  static void run(Findings findings, Snapshot snapshot) {
    for (Reachability fault :
        List.of(Reachability.NO_ROUTE, Reachability.VPP_ADDRESS, Reachability.VIP_ADDRESS)) {
      List<BackendStatus> backends =
          snapshot.backends().stream()
              .filter(backend -> snapshot.reachability(backend.backend().address()) == fault)
              .toList();
      if (!backends.isEmpty()) {
        IpAddress first = backends.getFirst().backend().address();
        findings.failure(
            "vpp routes",
            Findings.some(Lists.transform(backends, BackendStatus::name))
                + ": "
                + fault.problem().orElseThrow(),
            fault == Reachability.NO_ROUTE
                ? "vppctl ip route add "
                    + first
                    + (first.family() == Family.IPV4 ? "/32" : "/128")
                    + " via GATEWAY INTERFACE"
                : "give the backend another address than " + first);
      }
    }
    findings.otherwiseOk("vpp routes", "VPP has a route to every backend");

    List<BackendStatus> unprobed =
        snapshot.backends().stream().filter(backend -> backend.notSent().isPresent()).toList();
    if (!unprobed.isEmpty()) {
      findings.failure(
          "backends",
          Findings.some(Lists.transform(unprobed, BackendStatus::name))
              + " cannot be probed: "
              + unprobed.getFirst().notSent().orElse(""),
          "give the agent what it lacks, or change the check");
    }
    List<String> dark = frontendsIn(snapshot, Failover.Mode.NONE);
    if (!dark.isEmpty()) {
      findings.failure(
          "backends",
          "no backend serves " + Findings.some(dark),
          "maglevc show frontends " + dark.getFirst());
    }
    List<String> open = frontendsIn(snapshot, Failover.Mode.FAILING_OPEN);
    if (!open.isEmpty()) {
      findings.warning(
          "backends",
          "backends that fail their check serve " + Findings.some(open),
          "maglevc show status");
    }
    List<String> down =
        snapshot.backends().stream()
            .filter(backend -> backend.state() == BackendState.DOWN)
            .map(BackendStatus::name)
            .toList();
    if (!down.isEmpty()) {
      findings.warning(
          "backends", "down: " + Findings.some(down), "maglevc show backends " + down.getFirst());
    }
    findings.otherwiseOk("backends", "none is down; probes do not test that they unwrap GRE");
  }

  private static List<String> frontendsIn(Snapshot snapshot, Failover.Mode mode) {
    return snapshot.config().frontends().keySet().stream()
        .filter(name -> snapshot.failover(name).mode() == mode)
        .toList();
  }
}
