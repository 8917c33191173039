package io.vppmaglev.proto.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AgentChannelTest {
  @Test
  void malformedAddressLeavesNothingOpen() {
    var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    long before = system.getOpenFileDescriptorCount();

    for (int i = 0; i < 200; i++) {
      assertThatThrownBy(
              () -> new AgentChannel("localhost:port", Optional.empty(), Optional.empty()))
          .hasMessageContaining("is not an address");
    }

    // Loading classes opens a few jars.
    assertThat(system.getOpenFileDescriptorCount()).isLessThan(before + 200);
  }
}
