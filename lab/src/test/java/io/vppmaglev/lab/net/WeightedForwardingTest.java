package io.vppmaglev.lab.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.vpp.Change.SetWeight;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WeightedForwardingTest extends ForwardingContract {
  @Override
  VppKind kind() {
    return VppKind.WEIGHTED;
  }

  @Test
  void drainKeepsOldFlowsAndFlushMovesThem() {
    Map<Integer, Delivery> before = flowsOverBoth();
    vpp.apply(new SetWeight(WEB, A, 0, false));
    assertThat(send(WEB, OLD)).isEqualTo(before);
    assertThat(reached(WEB, NEW)).containsOnly(B);

    vpp.apply(new SetWeight(WEB, A, 0, true));
    assertThat(vpp.vips().getFirst().servers().getFirst().flows()).isZero();
    assertThat(reached(WEB, OLD)).containsOnly(B);
  }
}
