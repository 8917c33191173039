package io.vppmaglev.frontend.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.proto.VPPLBCounters;
import io.vppmaglev.proto.VPPLBVIPCounters;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrafficTest {
  private final Traffic traffic = new Traffic();

  @Test
  void aRepeatedReadingHoldsTheRateAndAResetLeavesAGap() {
    read(1, 1000);
    read(2, 1100);
    read(2, 1100);
    read(4, 1500);
    read(5, 10);
    traffic.miss();
    read(7, 50);
    read(8, 55);
    var allPorts =
        new Frontend(
            "web",
            "2001:db8::1",
            "",
            0,
            "",
            "up",
            "",
            64,
            false,
            false,
            "",
            "",
            List.of(),
            "off",
            false,
            null);
    assertThat(traffic.of(allPorts).rounded())
        .containsExactly(100L, 100L, 200L, null, null, null, 5L);
  }

  @Test
  void aMinuteIsKeptAndSumsEndNow() {
    IntStream.rangeClosed(1, 100).forEach(second -> read(second, 10L * second));
    assertThat(traffic.total().plus(Rates.NONE.then(1)).rounded()).hasSize(60).endsWith(10L, 11L);
  }

  private void read(long second, long packets) {
    traffic.record(
        VPPLBCounters.newBuilder()
            .setReadUnixNs(second * 1_000_000_000)
            .addVips(
                VPPLBVIPCounters.newBuilder()
                    .setPrefix("2001:db8::1/128")
                    .setProtocol("any")
                    .setNextPacket(packets))
            .build());
  }
}
