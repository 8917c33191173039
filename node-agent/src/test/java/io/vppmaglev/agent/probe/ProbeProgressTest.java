package io.vppmaglev.agent.probe;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.Thresholds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbeProgressTest {
  private static final Probe ICMP = new Probe.Icmp();
  private static final ProbeResult PASSED = new ProbeResult(ProbeCode.L4OK, "");
  private final ProbeProgress up = ProbeProgress.start(new Thresholds(1, 1)).after(PASSED, ICMP);

  @Test
  void probeThatIsNotSentMovesNoCounterAndIsForgottenWithTheNextResult() {
    ProbeProgress stuck = up.afterNotSent("no capability");
    assertThat(stuck.health()).isEqualTo(up.health());
    assertThat(stuck.notSent()).hasValue("no capability");
    assertThat(stuck.after(PASSED, ICMP)).isEqualTo(up);
  }

  @ParameterizedTest
  @CsvSource({
    "L4CON, connection refused, true",
    "L7STS, HTTP 503, true",
    "L4CON, no route to host, false",
    "L4TOUT, timed out, false",
    "L7TOUT, no echo reply, false"
  })
  void hostThatRefusesIsStillPresent(ProbeCode code, String detail, boolean present) {
    ProbeProgress failed = up.after(new ProbeResult(code, detail), ICMP);
    assertThat(failed.health()).isNotEqualTo(up.health());
    assertThat(failed.presence().equals(up.presence())).isEqualTo(present);
  }
}
