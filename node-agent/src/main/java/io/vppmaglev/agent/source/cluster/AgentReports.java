package io.vppmaglev.agent.source.cluster;

import static java.util.stream.Collectors.toMap;

import com.google.common.base.CaseFormat;
import com.google.common.collect.Maps;
import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.Member;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.route.RouteStatus;
import io.vppmaglev.agent.source.Vitals;
import io.vppmaglev.agent.source.VppWarning;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.Census;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import io.vppmaglev.crds.v1alpha1.RouteReport;
import io.vppmaglev.vpp.VppInfo;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts an agent's vitals into the words of a NodeConfig's status. */
final class AgentReports {
  private static final int LONGEST_VERSION = 60;
  private static final int LONGEST_ERROR = 500;

  private AgentReports() {}

  /** The list has VPP's addresses as last reported, which stand until VPP shows any. */
  static AgentReport of(Vitals vitals, Optional<String> lease, List<String> knownAddresses) {
    Snapshot health = vitals.health();
    return new AgentReport(
        spelled(vitals.phase()),
        vitals.vpp().isPresent(),
        vitals
            .vpp()
            .map(vpp -> Text.shorten(Text.printable(vpp.version()), LONGEST_VERSION))
            .orElse(null),
        vitals.vpp().map(VppInfo::weighted).orElse(null),
        lease.orElse(null),
        Census.of(
            Maps.toMap(health.config().frontends().keySet(), name -> state(health.failover(name))),
            AgentReport.FRONTEND_BYTES),
        Census.of(
            health.backends().stream()
                .collect(toMap(BackendStatus::name, backend -> spelled(backend.state()))),
            AgentReport.BACKEND_BYTES),
        first(health.weightOverrides().weights().keySet().stream().map(Member::frontend)),
        first(
            health.backends().stream().filter(BackendStatus::overridden).map(BackendStatus::name)),
        routes(vitals.routes()),
        unlessEmpty(BackendProblems.of(health)),
        unlessEmpty(vitals.condition().warnings().stream().map(VppWarning::message).toList()),
        first(
            vitals.condition().addresses().isEmpty()
                ? knownAddresses.stream()
                : vitals.condition().addresses().stream().map(IpAddress::toString)));
  }

  private static @Nullable RouteReport routes(RouteStatus routes) {
    if (routes.equals(RouteStatus.NONE)) {
      return null;
    }
    return new RouteReport(
        routes.table().isPresent() ? routes.table().getAsInt() : null,
        routes.announced(),
        routes.withheld().size(),
        drainedBy(routes),
        routes
            .error()
            .map(error -> Text.shorten(Text.printable(error), LONGEST_ERROR))
            .orElse(null));
  }

  private static @Nullable String drainedBy(RouteStatus routes) {
    if (routes.drainedByCommand()) {
      return routes.drainedByAnnotation() ? RouteReport.BOTH : RouteReport.COMMAND;
    }
    return routes.drainedByAnnotation() ? RouteReport.ANNOTATION : null;
  }

  private static String state(Failover failover) {
    return switch (failover.mode()) {
      case HEALTHY -> AgentReport.servingFrom(failover.activePool().orElseThrow());
      case FAILING_OPEN -> AgentReport.failingOpenTo(failover.activePool().orElseThrow());
      case NO_ROUTE -> AgentReport.NO_ROUTE;
      case NONE -> spelled(failover.state());
    };
  }

  private static @Nullable List<String> first(Stream<String> names) {
    return unlessEmpty(names.distinct().sorted().limit(NodeConfigStatus.MOST_LISTED).toList());
  }

  private static <T> @Nullable List<T> unlessEmpty(List<T> list) {
    return list.isEmpty() ? null : list;
  }

  private static String spelled(Enum<?> constant) {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, constant.name());
  }
}
