package io.vppmaglev.lab.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.Skip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Prometheus, with the alert rules and the dashboard's queries, against the demo. */
class ScrapedDemoTest {

  private static final Duration PAUSE = Duration.ofMillis(500);

  @TempDir Path folder;

  @Test
  void everyQueryHasDataAndAFailoverShowsInPanelsAndAlerts() throws IOException {
    Skip.without("prometheus");
    GrafanaDashboard dashboard = GrafanaDashboard.read();
    try (var stage = new Stage()) {
      stage.raise();
      stage.applyExample();
      String plain = stage.nodes().getFirst().agent().url("/").getAuthority();
      String monitored = stage.nodes().getLast().agent().url("/").getAuthority();
      try (var prometheus =
          new Prometheus(folder, config(plain, monitored, stage.operatorAddress()))) {
        Eventually.holds(
            PAUSE,
            () -> {
              assertThat(prometheus.now("maglev_backends{state='up'}")).containsExactly(3.0, 3.0);
              assertThat(
                      prometheus.now("maglev_operator_conditions{kind='Frontend', reason='Ready'}"))
                  .containsExactly(1.0);
              assertThat(prometheus.now("ALERTS")).isEmpty();
              assertThat(shown(prometheus, dashboard, "Agents up")).containsExactly(2.0);
              assertThat(shown(prometheus, dashboard, "On fallback")).containsExactly(0.0);
              assertThat(shown(prometheus, dashboard, "Frontends that need attention")).isEmpty();
            });

        // The tables of what is wrong have rows only while something is.
        stage.backends.killPrimaries();
        for (String node : List.of(".+", plain, "lb-2")) {
          Eventually.holds(
              PAUSE,
              () ->
                  assertThat(dashboard.queries(prometheus, Map.of("node", node)))
                      .filteredOn(query -> answer(prometheus, query).isEmpty())
                      .isEmpty());
        }
        Eventually.holds(
            PAUSE,
            () -> {
              assertThat(shown(prometheus, dashboard, "On fallback")).containsExactly(1.0);
              assertThat(shown(prometheus, dashboard, "Backends down")).containsExactly(2.0);
              assertThat(shown(prometheus, dashboard, "Nodes disagree")).containsExactly(0.0);
              assertThat(shown(prometheus, dashboard, "Serving pool by node")).contains(1.0, 2.0);
              assertThat(
                      prometheus.now(
                          "ALERTS{alertname='MaglevFrontendOnFallback', frontend='web.default'}"))
                  .hasSize(2);
            });

        // A misspelt name in one branch of an "or", or in a rule, would be empty without a fault.
        String sources =
            Files.readString(AlertRulesTest.RULES) + Files.readString(GrafanaDashboard.FILE);
        assertThat(
                Pattern.compile("maglev_\\w+").matcher(sources).results().map(MatchResult::group))
            // These have series only for backends in trouble.
            .filteredOn(
                name -> !name.matches("maglev_backend_unreachable|maglev_backends_unprobed"))
            .isSubsetOf(prometheus.labelValues("{job=~'.+'}", "__name__"));
      }
    }
  }

  /** One agent is scraped as by a plain job, and one with the labels that the PodMonitor gives. */
  private static String config(String plain, String monitored, String operator) {
    return """
    global: {scrape_interval: 1s, evaluation_interval: 1s}
    rule_files: ['%s']
    scrape_configs:
      - job_name: maglevd
        static_configs: [{targets: ['%s']}]
      - job_name: maglev-system/maglev-agent
        static_configs:
          - targets: ['%s']
            labels: {instance: lb-2, node: lb-2, namespace: maglev-system, pod: maglev-agent-x, container: agent}
      - job_name: maglev-operator
        static_configs: [{targets: ['%s']}]
    """
        .formatted(AlertRulesTest.RULES, plain, monitored, operator);
  }

  private static List<Double> shown(
      Prometheus prometheus, GrafanaDashboard dashboard, String panel) {
    return answer(
        prometheus,
        dashboard.queries(prometheus, Map.of()).stream()
            .filter(query -> query.panel().equals(panel))
            .findFirst()
            .orElseThrow());
  }

  private static List<Double> answer(Prometheus prometheus, GrafanaDashboard.Query query) {
    return query.instant()
        ? prometheus.now(query.expression())
        : prometheus.lastMinute(query.expression());
  }
}
