package io.vppmaglev.agent.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.config.AdminState;
import io.vppmaglev.core.config.Backend;
import io.vppmaglev.core.config.CheckerSettings;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.core.config.Timing;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.GoDuration;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirstProbesTest {
  @ParameterizedTest
  @CsvSource({
    "true, 10, 60s, 5s, 30s, 4.5s",
    "true, 10, 1s, 5s, 30s, 900ms",
    "true, 10, 60s, 5s, 5s, 3.6s",
    "true, 10, 60s, 0s, 0s, 4.5ms",
    "false, 10, 60s, 5s, 30s, 4.5ms",
    "false, 10000, 60s, 5s, 30s, 4.9995s",
    "false, 10000, 1s, 5s, 30s, 999.9ms"
  })
  void firstProbesAreSpreadButEndInTime(
      boolean startup,
      int backends,
      String interval,
      String minDelay,
      String maxDelay,
      String last) {
    var lb =
        new LbSettings(
            Optional.empty(),
            Optional.empty(),
            Duration.ofSeconds(30),
            1024,
            Duration.ofSeconds(40),
            GoDuration.parse(minDelay),
            GoDuration.parse(maxDelay));
    var all = new TreeMap<String, Backend>();
    IntStream.range(0, backends)
        .forEach(
            i ->
                all.put(
                    "b" + i,
                    new Backend(
                        IpAddress.parse("192.0.2.1"), Optional.empty(), AdminState.ENABLED)));
    var first =
        new FirstProbes(
            new Config(CheckerSettings.DEFAULT, lb, new TreeMap<>(), all, new TreeMap<>()),
            startup);
    Duration every = GoDuration.parse(interval);
    List<Duration> delays =
        Stream.generate(() -> first.next(new Timing(every, every, every, Duration.ofSeconds(1))))
            .limit(backends)
            .toList();
    assertThat(delays)
        .isSorted()
        .doesNotHaveDuplicates()
        .startsWith(Duration.ZERO)
        .endsWith(GoDuration.parse(last));
  }
}
