package io.vppmaglev.agent.api;

import io.vppmaglev.agent.health.BackendAction;
import io.vppmaglev.agent.health.HealthKeeper;
import io.vppmaglev.agent.health.Member;
import io.vppmaglev.agent.health.RequestException;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.proto.BackendInfo;
import io.vppmaglev.proto.BackendRequest;
import io.vppmaglev.proto.FrontendInfo;
import io.vppmaglev.proto.SetWeightRequest;
import java.util.Optional;

/** The calls that set a state or a weight on this agent. Each reply shows the effect on VPP. */
record OverrideCalls(HealthKeeper health, Optional<VppWriter> vpp, boolean inCluster) {
  BackendInfo apply(BackendRequest request, BackendAction action) {
    String name = request.getName();
    Snapshot after = health.apply(name, action);
    vpp.ifPresent(VppWriter::awaitWritten);
    return BackendView.of(name, after)
        .setNotice(
            (inCluster && after.backend(name).overridden()) ? ClusterAdvice.on(name, action) : "")
        .build();
  }

  FrontendInfo setWeight(SetWeightRequest request) {
    var member = new Member(request.getFrontend(), request.getPool(), request.getBackend());
    Weight weight = RequestException.valid(() -> new Weight(request.getWeight()));
    Snapshot after = health.setWeight(member, weight, request.getFlush());
    vpp.ifPresent(VppWriter::awaitWritten);
    boolean local = inCluster && after.weightOverrides().weights().containsKey(member);
    return new FrontendView(member.frontend(), after, vpp)
        .withPools()
        .setNotice(local ? ClusterAdvice.onWeight(member.frontend()) : "")
        .build();
  }
}
