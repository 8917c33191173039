package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.proto.GetVPPInfoRequest;
import io.vppmaglev.proto.SyncVPPLBStateRequest;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Syncs that are asked for over gRPC. */
class SyncApiTest {
  @TempDir Path folder;

  @Test
  void syncOfOneFrontendRemovesNothingAndAFullOneDoes() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start())) {
      VipKey web = host.vpp.vips().getFirst().key();
      host.vpp.apply(
          new Change.DeleteServer(web, InetAddress.ofLiteral("127.0.100.10"), false),
          new Change.AddVip(
              VipKey.host(web.address(), 17, 53), new VipShape(Encap.GRE4, 64, false)));
      host.api().syncVPPLBState(SyncVPPLBStateRequest.newBuilder().setName("web").build());
      assertThat(host.tap.writes()).containsExactly("add-as 192.0.2.1/32 tcp/80 127.0.100.10 100");
      host.api().syncVPPLBState(SyncVPPLBStateRequest.getDefaultInstance());
      assertThat(host.vpp.vips()).extracting(Vip::key).containsExactly(web);
      Rpc.assertFails(
          () ->
              host.api().syncVPPLBState(SyncVPPLBStateRequest.newBuilder().setName("www").build()),
          Status.Code.NOT_FOUND,
          "frontend \"www\"");

      host.vpp.stop();
      host.agent.program().awaitLogged("vpp-disconnect");
      Rpc.assertFails(
          () -> host.api().getVPPInfo(GetVPPInfoRequest.getDefaultInstance()),
          Status.Code.UNAVAILABLE,
          "VPP is not connected");
    }
  }

  @Test
  void syncIsRefusedWhileHandsOff() throws IOException {
    try (var host =
        new Host(
            folder, LabVpp.start(), yaml -> yaml.replaceAll("(startup-m..-delay): .*", "$1: 1h"))) {
      host.agent.program().awaitLogged("vpp-connect");
      Rpc.assertFails(
          () -> host.api().syncVPPLBState(SyncVPPLBStateRequest.getDefaultInstance()),
          Status.Code.FAILED_PRECONDITION,
          "warming up");
      host.api().disableBackend(Host.backend("web-1"));
      assertThat(host.tap.writes()).isEmpty();
    }
  }
}
