package io.vppmaglev.core.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.config.Thresholds;
import io.vppmaglev.core.config.Timing;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class RiseFallTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/rise-fall.tsv", delimiter = '\t', numLinesToSkip = 1)
  void reproducesRunsRecordedFromHaproxy(int rise, int fall, String results, String states) {
    assertThat(run(new Thresholds(rise, fall), results)).isEqualTo(states);
  }

  @Test
  void oneFailureInSixNeverTakesABackendDown() {
    assertThat(run(Thresholds.DEFAULT, "PPPPPF".repeat(10_000))).doesNotContain("D");
  }

  @Property(seed = "1")
  void stateFlipsExactlyOnARunOfContraryResults(
      @ForAll @IntRange(min = 1, max = 5) int rise,
      @ForAll @IntRange(min = 1, max = 5) int fall,
      @ForAll List<Boolean> results) {
    var counter = RiseFall.start(new Thresholds(rise, fall));
    boolean up = !results.isEmpty() && results.getFirst();
    int contrary = 0;
    for (boolean passed : results) {
      contrary = passed == up ? 0 : contrary + 1;
      if (contrary == (up ? fall : rise)) {
        up = !up;
        contrary = 0;
      }
      counter = counter.after(passed);
      assertThat(counter.state()).isEqualTo(up ? BackendState.UP : BackendState.DOWN);
      assertThat(counter.counter()).isBetween(0, rise + fall - 1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, '', 1",
    "1, '', 1",
    "2, P, 10",
    "2, PF, 1",
    "2, PFP, 10",
    "2, F, 60",
    "2, FP, 1",
    "2, PFFF, 60"
  })
  void intervalFollowsTheCounter(int rise, String results, int seconds) {
    var timing =
        new Timing(
            Duration.ofSeconds(10),
            Duration.ofSeconds(1),
            Duration.ofMinutes(1),
            Duration.ofSeconds(2));
    var counter = RiseFall.start(new Thresholds(rise, 3));
    for (int i = 0; i < results.length(); i++) {
      counter = counter.after(results.charAt(i) == 'P');
    }
    assertThat(counter.interval(timing)).hasSeconds(seconds);
  }

  private static String run(Thresholds thresholds, String results) {
    var counter = RiseFall.start(thresholds);
    var states = new StringBuilder();
    for (int i = 0; i < results.length(); i++) {
      counter = counter.after(results.charAt(i) == 'P');
      states.append(counter.state() == BackendState.UP ? 'U' : 'D');
    }
    return states.toString();
  }
}
