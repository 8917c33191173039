package io.vppmaglev.frontend.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthTest {
  @ParameterizedTest
  @CsvSource({
    "up, first, '', up, 512, false, '', OK",
    "up, first, '', up, , false, '', OK",
    "up, first, '', paused, 512, false, '', DEGRADED",
    "up, first, '', up, 512, false, no route, DEGRADED",
    "up, second, '', down, 512, true, '', FAILING_OPEN",
    "up, second, '', down, 512, false, '', FALLBACK",
    "up, second, '', down, 0, false, '', MISMATCH",
    "up, first, refused, up, 512, false, '', MISMATCH",
    "down, '', refused, down, 0, false, '', DOWN",
    "unknown, '', '', unknown, , false, '', UNKNOWN"
  })
  void theWorstThatIsTrueWins(
      String state,
      String activePool,
      String problem,
      String other,
      Integer buckets,
      boolean failingOpen,
      String otherProblem,
      Health expected) {
    var members =
        List.of(
            new Frontend.Member("a", "198.51.100.1", "up", 100, 100, 100, buckets, ""),
            new Frontend.Member("b", "198.51.100.2", other, 100, 100, 0, 0, otherProblem));
    var frontend =
        new Frontend(
            "web",
            "192.0.2.1",
            "tcp",
            80,
            "",
            state,
            activePool,
            1024,
            false,
            false,
            problem,
            "",
            List.of(new Frontend.Pool("first", members)),
            "last-serving",
            failingOpen,
            null);
    assertThat(Health.of(frontend)).isEqualTo(expected);
  }
}
