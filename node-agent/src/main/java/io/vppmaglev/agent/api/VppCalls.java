package io.vppmaglev.agent.api;

import io.vppmaglev.agent.health.RequestException;
import io.vppmaglev.agent.stats.TrafficCounters;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.proto.SyncVPPLBStateRequest;
import io.vppmaglev.proto.SyncVPPLBStateResponse;
import io.vppmaglev.proto.VPPInfo;
import io.vppmaglev.proto.VPPLBCounters;
import io.vppmaglev.proto.VPPLBState;
import java.util.Optional;

/** The calls that need VPP. Without it, each is refused with the reason. */
record VppCalls(Optional<VppWriter> vpp, Optional<TrafficCounters> counters) {
  VPPInfo info() {
    return VppView.info(writer().requireConnection(), counters.flatMap(TrafficCounters::fresh));
  }

  VPPLBState state() {
    return VppView.state(writer().read());
  }

  SyncVPPLBStateResponse sync(SyncVPPLBStateRequest request) {
    writer().sync(Optional.of(request.getName()).filter(name -> !name.isEmpty()));
    return SyncVPPLBStateResponse.getDefaultInstance();
  }

  VPPLBCounters traffic() {
    var _ = writer().requireConnection();
    return VppView.counters(counters.orElseThrow(() -> without("--vpp-stats-addr")).require());
  }

  private VppWriter writer() {
    return vpp.orElseThrow(() -> without("--vpp-api-addr"));
  }

  private static RequestException without(String flag) {
    return new RequestException(
        RequestException.Kind.UNAVAILABLE,
        "this part of VPP integration is disabled: " + flag + " is empty");
  }
}
