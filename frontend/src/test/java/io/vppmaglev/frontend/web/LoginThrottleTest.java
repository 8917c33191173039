package io.vppmaglev.frontend.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoginThrottleTest {
  private final AtomicLong clock = new AtomicLong(Long.MAX_VALUE);
  private final LoginThrottle throttle = new LoginThrottle(clock::get);

  @Test
  void hourOfGuessingGetsOneTryInFiveSecondsAndNoLongerWait() {
    int answered = 0;
    for (int second = 0; second < 3600; second++) {
      for (int guess = 0; guess < 20; guess++) {
        answered += throttle.attempt("guesser", false).isZero() ? 1 : 0;
      }
      assertThat(throttle.attempt("guesser", true))
          .isPositive()
          .isLessThanOrEqualTo(LoginThrottle.PACE);
      assertThat(throttle.attempt("operator", true)).isZero();
      clock.addAndGet(Duration.ofSeconds(1).toNanos());
    }

    assertThat(answered).isEqualTo(10 + 3599 / 5);
    assertThat(throttle.attempt("guesser", true)).isZero();
  }

  @Test
  void successForgivesNothing() {
    for (int i = 0; i < LoginThrottle.BURST; i++) {
      assertThat(throttle.attempt("proxy", true)).isZero();
      assertThat(throttle.attempt("proxy", false)).isZero();
    }

    assertThat(throttle.attempt("proxy", false)).isPositive();
  }

  @Test
  void onlyTheLatestClientsAreRemembered() {
    IntStream.range(0, LoginThrottle.BURST).forEach(_ -> throttle.attempt("first", false));
    IntStream.range(1, LoginThrottle.MOST_CLIENTS).forEach(i -> throttle.attempt("c" + i, false));
    assertThat(throttle.attempt("first", true)).isPositive();

    throttle.attempt("one more", false);

    assertThat(throttle.attempt("first", true)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "2001:db8::1, 2001:db8::ffff:0:0:2, true",
    "2001:db8::1, 2001:db8:0:1::1, false",
    "192.0.2.1, 192.0.2.2, false"
  })
  void ipv6SubnetIsOneClient(String one, String other, boolean same) {
    assertThat(
            LoginThrottle.clientAt(InetAddress.ofLiteral(one))
                .equals(LoginThrottle.clientAt(InetAddress.ofLiteral(other))))
        .isEqualTo(same);
  }
}
