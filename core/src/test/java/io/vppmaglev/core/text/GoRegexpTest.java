package io.vppmaglev.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GoRegexpTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a{100}){11}",
        "(?i:a{100}){11}",
        "a{100}(?i){11}",
        "a{100}\\Q\\E{11}",
        "a{100}(?s)*(?-s){11}",
        "(a{100})(?U)+?(?m){11}"
      })
  void nestedRepeatsAreLimitedWhateverStandsBetweenThem(String text) {
    assertThatThrownBy(() -> GoRegexp.compile(text))
        .hasMessageContaining("repeats more than 1000 times");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a{100}){10}",
        "a{1000}?b{1000}",
        "a{100}(?i)b{100}",
        "a{100}\\Qb\\E{100}",
        "a{100}\\*{100}",
        "a{100}[*]{100}",
        "a{100}(?:b){100}"
      })
  void repeatsSideBySideAreNot(String text) {
    assertThat(GoRegexp.compile(text).pattern()).isEqualTo(text);
  }
}
