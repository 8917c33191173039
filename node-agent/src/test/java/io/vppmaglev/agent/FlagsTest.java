package io.vppmaglev.agent;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

final class FlagsTest {
  @Test
  void valueThatIsNoPathIsBlamedOnItsFlag() {
    var flags = new Flags();
    flags.vppApiSocket = "a\0";
    flags.vppStatsSocket = "a\0";
    flags.stateDirectory = "a\0";
    assertThatThrownBy(flags::vppApi).hasMessageStartingWith("maglevd: --vpp-api-addr: ");
    assertThatThrownBy(flags::vppStats).hasMessageStartingWith("maglevd: --vpp-stats-addr: ");
    assertThatThrownBy(flags::state).hasMessageStartingWith("maglevd: --state-dir: ");
  }
}
