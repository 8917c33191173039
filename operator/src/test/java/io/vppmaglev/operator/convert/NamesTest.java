package io.vppmaglev.operator.convert;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class NamesTest {
  @ParameterizedTest
  @CsvSource({
    "web-1.ams, web-1.ams",
    "Web_1, web-1",
    "'_a  b_', a-b",
    "-a-..-b., a.b",
    "Zürich, zurich",
    "2001:db8::1, 2001-db8-1",
    "東京, unnamed"
  })
  void forbiddenNameIsMended(String original, String name) {
    assertThat(names(original)).containsExactly(name);
  }

  @Test
  void allowedNameStaysAndItsRivalsGainAHashWhateverTheOrder() {
    List<String> names = names("Web", "web", "WEB");
    assertThat(names).doesNotHaveDuplicates().element(1).isEqualTo("web");
    assertThat(names.getFirst()).matches("web-\\p{XDigit}{8}");
    assertThat(names("WEB", "Web")).containsExactly(names.get(2), names.get(0));
  }

  @Test
  void hashedNameYieldsToOneThatTheFileHas() {
    String hashed = names("Web", "web").getFirst();
    assertThat(names("Web", "web", hashed)).doesNotHaveDuplicates().endsWith(hashed);
  }

  @Test
  void longNamesThatDifferOnlyAtTheEndStayApart() {
    String stem = "x".repeat(243) + ".y".repeat(20);
    assertThat(names(stem + 1, stem + 2)).doesNotHaveDuplicates().allMatch(Names::isAllowed);
  }

  private static List<String> names(String... originals) {
    return Stream.of(originals).map(Names.ofResources(List.of(originals))::of).toList();
  }
}
