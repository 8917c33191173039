package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.apps.DaemonSet;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chart's routes and BIRD, and examples/bird.conf, as far as that needs no cluster. */
class BirdRenderingTest extends ChartFixture {
  private static final String GROUP = "nodeGroup: {announce: {table: 100}}\n";
  private static final String EXAMPLE =
      GROUP
          + """
          bird:
            enabled: true
            image: maglev-operator:0.2.0
            localAS: 64513
            peers: [{address: 203.0.113.1, as: 64512}, {address: "2001:db8:113::1", as: 64512}]
          """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nodeGroup: {announce: {table: 100}}                | NET_ADMIN
          agent: {routes: true}                              | NET_ADMIN
          nodeGroup: {announce: {}}                          | ''
          nodeGroup: {create: false, announce: {table: 100}} | ''
          """)
  void agentMayWriteRoutesOnlyWhenTheyAreWanted(String values, String added) {
    Container agent = chart.render(values).agent().getContainers().getFirst();
    assertThat(String.join(" ", agent.getSecurityContext().getCapabilities().getAdd()))
        .isEqualTo(added);
  }

  @Test
  void configIsTheExample() {
    String example = Examples.file("bird.conf");
    assertThat(config(Examples.file("values-bgp.yaml"))).isEqualTo(config(EXAMPLE));
    assertThat(statements(config(EXAMPLE)))
        .isEqualTo(statements(example.replaceAll("(?m)^(log|router id) .*", "")));
  }

  @Test
  void birdAcceptsTheExample() {
    assertParses(Examples.path("bird.conf"));
  }

  @Test
  void birdAcceptsLargeNumbersAndEveryOption() throws IOException {
    String config =
        config(
            """
            agent: {routes: true}
            bird:
              enabled: true
              image: bird
              table: 2000000000
              localAS: 4200000000
              peers: [{address: "2001:DB8::1", as: 4200000000}]
              passwordSecret: bgp
              holdTime: 30
              bfd: {enabled: false}
            """);
    assertThat(config).contains("table 2000000000;", "as 4200000000;", "bfd off;", "hold time 30;");
    assertParses(
        Files.writeString(
            scratch.resolve("bird.conf"),
            "router id 4000000000; define PASSWORD = \"x\";\n" + config));
  }

  @Test
  void nextReleaseLeavesItsPodsAloneEvenWithoutTheDefaultsOfValuesYaml() throws IOException {
    Path next = chart.copy();
    edit(next.resolve("Chart.yaml"), "(?m)^(version|appVersion): [\\d.]+$", "$1: 99.0.0");
    edit(next.resolve("values.yaml"), "(?m)^bird:\n(  .*\n)+", "");
    Manifest upgraded =
        new Chart(next, scratch)
            .render(
                EXAMPLE + "image: {repository: other, pullPolicy: Always}\nagent: {icmp: true}");

    assertThat(upgraded.agent().getContainers().getFirst().getImage()).isEqualTo("other:99.0.0");
    assertThat(pod(upgraded)).isEqualTo(pod(chart.render(EXAMPLE)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {table: 254} | localAS: 1                                               | table
          {table: 100} | localAS: 1                                               | needs bird.image
          {table: 100} | image: b, localAS: 1                                     | bird.peers
          {table: 100} | image: b, peers: [PEER]                                  | bird.localAS
          {table: 100} | image: b, localAS: 1, peers: [PEER, PEER]                | 192.0.2.1 twice
          {table: 100} | image: b, localAS: 1, peers: [{address: router, as: 2}]  | address
          {table: 100} | image: b, localAS: 1, peers: [{address: "fe80::1", as: 2}] | address
          {table: 100} | image: b, localAS: 1, peers: [PEER], table: 101          | follows that group
          {}            | image: b, localAS: 1, peers: [PEER], table: 100          | agent.routes=true
          """)
  void badValueIsRefusedByName(String announce, String bird, String complaint) {
    String values =
        "{nodeGroup: {announce: %s}, bird: {enabled: true, %s}}"
            .formatted(announce, bird.replace("PEER", "{address: 192.0.2.1, as: 2}"));
    assertThatThrownBy(() -> chart.render(values)).hasMessageContaining(complaint);
  }

  private static void assertParses(Path config) {
    Skip.without("bird");
    Program.run("bird", "-p", "-c", config.toString());
  }

  private static String config(String values) {
    return pod(chart.render(values))
        .getSpec()
        .getContainers()
        .getFirst()
        .getEnv()
        .getLast()
        .getValue();
  }

  private static PodTemplateSpec pod(Manifest manifest) {
    return manifest.named(DaemonSet.class, "maglev-bird").getSpec().getTemplate();
  }

  private static List<String> statements(String config) {
    return config
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }

  private static void edit(Path file, String pattern, String replacement) throws IOException {
    String text = Files.readString(file);
    assertThat(text).containsPattern(pattern);
    Files.writeString(file, text.replaceAll(pattern, replacement));
  }
}
