package io.vppmaglev.agent.api;

import io.vppmaglev.agent.route.RouteStatus;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.proto.RouteInfo;

/** The routes, as gRPC shows them. */
final class RouteView {
  private RouteView() {}

  /** Without the list of addresses. */
  static RouteInfo.Builder brief(RouteStatus routes) {
    return RouteInfo.newBuilder()
        .setTable(routes.table().orElse(0))
        .setAnnounced(routes.announced())
        .setDrainedByCommand(routes.drainedByCommand())
        .setDrainedByAnnotation(routes.drainedByAnnotation())
        .setDrainWarning(Wire.text(routes.drainWarning()))
        .setError(Wire.text(routes.error()));
  }

  static RouteInfo.Builder of(RouteStatus routes) {
    return brief(routes)
        .addAllWithheld(routes.withheld().stream().map(IpAddress::toString).toList());
  }

  static RouteInfo afterDrain(RouteStatus routes) {
    return of(routes)
        .setNotice(
            routes.table().isEmpty()
                ? "No announce.table is in force, so this drain may have moved no traffic."
                : "")
        .build();
  }

  static RouteInfo afterUndrain(RouteStatus routes) {
    return of(routes)
        .setNotice(
            routes.drainedByAnnotation()
                ? "The Node's annotation still drains it. To end that:\n"
                    + "  kubectl annotate node NODE vpp-maglev.io/drain-"
                : "")
        .build();
  }
}
