package io.vppmaglev.cli.tester;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.vppmaglev.core.net.IpAddress;
import java.net.ConnectException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreTest {
  private static final Target WEB =
      new Target("web", Target.Scheme.HTTP, IpAddress.parse("192.0.2.1"), 80);
  private static final Outcome REFUSED = Outcome.of(new ConnectException("Connection refused"));

  private final Scoreboard board = new Scoreboard(List.of(WEB));

  private static Outcome servedBy(String backend) {
    return new Outcome("200", Optional.empty(), Optional.of(backend));
  }

  @Test
  void totalsCoverEverythingAndRatesTheLastHundred() {
    IntStream.range(0, 50).forEach(_ -> board.add(WEB, REFUSED, 1));
    IntStream.rangeClosed(1, 100)
        .forEach(
            millis ->
                board.add(
                    WEB, servedBy(millis % 4 == 0 ? "a" : "b"), MILLISECONDS.toNanos(millis)));
    Score.View score = board.scores().getFirst();
    assertThat(List.of(score.count(), score.failures())).containsExactly(150L, 50L);
    assertThat(score.successRate()).hasValue(1);
    assertThat(
            IntStream.of(50, 95, 99, 100)
                .mapToDouble(percent -> score.percentile(percent).orElseThrow()))
        .containsExactly(50d, 95d, 99d, 100d);
    assertThat(score.tally()).containsExactly(entry("b", 75L), entry("a", 25L));
  }

  @Test
  void tallyAndEventsAreBounded() {
    for (int i = 0; i < 1000; i++) {
      board.add(WEB, servedBy("b" + i), 1);
      board.add(WEB, REFUSED, 1);
    }
    assertThat(board.scores().getFirst().tally()).hasSize(65).containsEntry("(other)", 936L);
    assertThat(board.events()).hasSize(200);
  }

  @Test
  void runOfEqualFailuresIsOneEvent() {
    Stream.of(REFUSED, REFUSED, REFUSED, servedBy("a"), REFUSED)
        .forEach(outcome -> board.add(WEB, outcome, 1));
    assertThat(board.events()).extracting(Scoreboard.ErrorEvent::times).containsExactly(3L, 1L);
  }

  @ParameterizedTest
  @CsvSource({"1030, 1100", "1100, 1100", "1450, 1450"})
  void cadenceIsStartToStartWithoutCatchingUp(long finished, long next) {
    assertThat(Run.nextStart(1000, 100, finished)).isEqualTo(next);
  }
}
