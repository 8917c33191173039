package io.vppmaglev.lab.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** monitoring/alerts.yaml, on made-up series. */
class AlertRulesTest {
  static final Path RULES = Program.root().resolve("monitoring/alerts.yaml").toAbsolutePath();
  private static final Path CASES =
      Program.root().resolve("lab/src/test/resources/alert-cases.yaml");

  @Test
  void promtoolAcceptsTheRulesAndTheyPassTheirCases() {
    Skip.without("promtool");
    Program.run("promtool", "check", "rules", "--lint-fatal", RULES.toString());
    Program.run("promtool", "test", "rules", CASES.toString());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyAlertHasACase(boolean firing) throws IOException {
    assertThat(
            new YAMLMapper()
                .readTree(CASES.toFile()).findParents("alertname").stream()
                    .filter(check -> check.get("exp_alerts").isEmpty() != firing)
                    .map(check -> check.get("alertname").asText()))
        .hasSameElementsAs(alerts().stream().map(rule -> rule.get("alert").asText()).toList());
  }

  @Test
  void everyAlertSaysWhatToDoAndIsInTheManual() throws IOException {
    String manual = Files.readString(Program.root().resolve("docs/reference/alerts.md"));
    assertThat(alerts())
        .isNotEmpty()
        .allSatisfy(
            rule -> {
              assertThat(rule.at("/annotations/description").asText())
                  .hasLineCount(1)
                  .endsWith(".");
              assertThat(manual)
                  .contains(
                      "| `%s` | %s | %s |"
                          .formatted(
                              rule.get("alert").asText(),
                              rule.at("/labels/severity").asText(),
                              rule.path("for").asText("0m")));
            });
  }

  private static List<JsonNode> alerts() throws IOException {
    return new YAMLMapper().readTree(RULES.toFile()).findParents("alert");
  }
}
