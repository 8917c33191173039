package io.vppmaglev.lab.net;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Change.SetWeight;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.VipShape;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  /**
   * This is why a Service's counts of endpoints are not reduced: 1 for all is the same share as 2.
   */
  @ParameterizedTest
  @CsvSource({"2, 0, 30", "1, 300, 600"})
  void thirdEndpointOnOneOfTwentyNodesMovesFewFlowsIfTheScaleStays(
      int earlierWeight, int least, int most) {
    List<InetAddress> nodes =
        IntStream.rangeClosed(1, 20)
            .mapToObj(host -> InetAddress.ofLiteral("198.51.100." + host))
            .toList();
    vpp.apply(new Change.AddVip(WEB, new VipShape(Encap.GRE4, 16_384, false)));
    nodes.forEach(node -> vpp.apply(new Change.AddServer(WEB, node, earlierWeight)));
    Map<Integer, Delivery> before = rig.send(WEB.address(), 6, 80, OLD, 1000);
    nodes.forEach(
        node -> vpp.apply(new SetWeight(WEB, node, node.equals(nodes.getFirst()) ? 3 : 2, true)));
    assertThat(
            Maps.difference(before, rig.send(WEB.address(), 6, 80, OLD, 1000))
                .entriesDiffering()
                .values())
        .filteredOn(move -> !move.rightValue().destination().equals(nodes.getFirst()))
        .hasSizeBetween(least, most);
  }
}
