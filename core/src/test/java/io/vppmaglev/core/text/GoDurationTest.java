package io.vppmaglev.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoDurationTest {
  @ParameterizedTest
  @CsvSource({
    "1m30s, PT90S",
    "1.5s, PT1.5S",
    "250us, PT0.00025S",
    "250µs, PT0.00025S",
    "0, PT0S",
    ".5h, PT30M",
    "+1ms, PT0.001S",
    "-2s, PT-2S",
    "1h0m0.000000001s, PT1H0.000000001S"
  })
  void readsWhatGoReads(String text, Duration expected) {
    assertThat(GoDuration.parse(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "5, missing a unit",
    "1.5, missing a unit",
    "'', not a duration",
    "1d, not a duration",
    "1 s, not a duration",
    "1m30, not a duration",
    "9999999h, too long"
  })
  void saysWhatIsWrong(String text, String cause) {
    assertThatThrownBy(() -> GoDuration.parse(text)).hasMessageContaining(cause);
  }

  @Property(seed = "1")
  void readsBackWhatItWrites(@ForAll long nanos) {
    Duration duration = Duration.ofNanos(nanos / 2);
    assertThat(GoDuration.parse(GoDuration.format(duration))).isEqualTo(duration);
  }
}
