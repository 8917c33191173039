package io.vppmaglev.cli.tester;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import io.vppmaglev.core.net.IpAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FrameTest {
  @Property(seed = "1")
  void frameFitsAnyTerminalAndHoldsNoControlCharacter(
      @ForAll @IntRange(min = 1, max = 200) int columns,
      @ForAll @IntRange(min = 1, max = 60) int rows,
      @ForAll @IntRange(min = 1, max = 40) int vips,
      @ForAll("keys") String keys) {
    List<Target> targets =
        IntStream.rangeClosed(1, vips)
            .mapToObj(
                i ->
                    new Target(
                        "名前\u001b[2J😀".repeat(i),
                        Target.Scheme.HTTP,
                        IpAddress.parse("2001:db8:1:2:3:4:5:" + i),
                        80))
            .toList();
    var outcome =
        new Outcome("503", Optional.of("a\r\n\u009bb"), Optional.of("\u001b]0;title\u0007"));
    try (var run =
        new Run(Maps.toMap(targets, _ -> () -> outcome), Duration.ofHours(1), Optional.empty())) {
      targets.forEach(target -> run.board().add(target, outcome, 123_456_789));
      var frame = new Frame(run, new Options());
      keys.chars().forEach(frame::press);
      assertThat(frame.lines(columns, rows))
          .hasSize(rows)
          .allSatisfy(
              line -> {
                assertThat(line.columnLength()).isLessThanOrEqualTo(columns);
                assertThat(line.toString()).doesNotContainPattern("\\p{Cc}");
              });
    }
  }

  @Test
  void namesThatTheTableCutsAreWholeInTalliesAndErrors() {
    var target =
        new Target(
            "nginx-ip6-https", Target.Scheme.HTTPS, IpAddress.parse("2001:db8:1:2:3::1"), 443);
    var scores = new Scoreboard(List.of(target));
    scores.add(target, new Outcome("503", Optional.of("status 503"), Optional.of("web-1")), 1);
    var board = new Board(scores.scores(), Target::endpoint, 80);
    assertThat(board.rows().getFirst().toString()).startsWith("nginx-ip6~");
    assertThat(board.tallies("Via").getLast().toString())
        .isEqualTo("nginx-ip6-https web-1 1 (100%)");
    assertThat(board.errors(scores.events(), 1).getLast().toString())
        .endsWith(" nginx-ip6-https status 503");
  }

  @Provide
  Arbitrary<String> keys() {
    return Arbitraries.strings().withChars("jjjkhrp").ofMaxLength(10);
  }
}
