package io.vppmaglev.lab.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.vpp.Dataplane;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnweightedForwardingTest extends ForwardingContract {
  @Override
  VppKind kind() {
    return VppKind.UNWEIGHTED;
  }

  @Test
  void settingsShowOnceAPacketHasAppliedThem() throws IOException {
    add(WEB, A);
    try (Dataplane dataplane = connect()) {
      assertThat(dataplane.conf()).isEmpty();
      send(WEB, OLD);
      assertThat(dataplane.conf()).contains(flowTable(65536).conf());

      assertThat(dataplane.apply(List.of(flowTable(1024)))).isEmpty();
      assertThat(dataplane.conf()).isEmpty();
      send(WEB, OLD);
      assertThat(dataplane.conf()).contains(flowTable(1024).conf());

      vpp.apply(flowTable(2048));
      send(WEB, OLD);
      assertThat(dataplane.conf()).contains(flowTable(2048).conf());
    }
  }
}
