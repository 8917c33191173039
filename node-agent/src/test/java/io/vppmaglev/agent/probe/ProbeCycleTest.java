package io.vppmaglev.agent.probe;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ProbeCycleTest {
  @Test
  void jitterStaysWithinATenthAndKeepsTheCadence() {
    var random = new SplittableRandom(1);
    var drawn =
        LongStream.generate(() -> ProbeCycle.jitter(Duration.ofNanos(1000), random))
            .limit(10_000)
            .summaryStatistics();
    assertThat(drawn.getMin()).isEqualTo(900);
    assertThat(drawn.getMax()).isEqualTo(1099);
    assertThat(drawn.getAverage()).isCloseTo(1000, within(3.0));
  }

  @Test
  void timeForWhichTheLoopWasStalledDoesNotCountAgainstTheBackend() {
    var outcome = new CompletableFuture<ProbeCode>();
    try (var lane = new Lane("test", ProbeTransport.NIO)) {
      var attempt =
          new Attempt(
              lane,
              Duration.ofMillis(100),
              new Attempt.Outcome() {
                @Override
                public void judged(ProbeResult result) {
                  outcome.complete(result.code());
                }

                @Override
                public void notSent(Throwable cause) {
                  outcome.completeExceptionally(cause);
                }
              });
      lane.loop()
          .execute(
              () ->
                  attempt.begin(
                      started -> {
                        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(300));
                        var _ =
                            lane.loop()
                                .schedule(() -> started.finish(ProbeCode.L4OK, ""), 0, NANOSECONDS);
                      }));
      assertThat(outcome.join()).isEqualTo(ProbeCode.L4OK);
    }
  }
}
