package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Volume;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the chart renders and refuses, which needs no cluster. */
class RenderingTest extends ChartFixture {

  private static Manifest defaults;

  @BeforeAll
  static void render() {
    defaults = chart.render("");
  }

  @Test
  void partsCanBeSwitchedOff() {
    assertThat(
            chart
                .render(
                    "{crds: {install: false}, nodeGroup: {create: false}, agent: {admissionPolicy:"
                        + " false}, operator: {replicas: 1}}")
                .resources())
        .extracting(HasMetadata::getKind)
        .containsOnly(
            "ServiceAccount",
            "Secret",
            "ClusterRole",
            "ClusterRoleBinding",
            "Role",
            "RoleBinding",
            "DaemonSet",
            "Deployment");
  }

  @Test
  void everyContainerIsConfined() {
    List<PodSpec> pods =
        chart.render("{agent: {vpp: {group: 998}}, dashboard: {enabled: true}}").pods();
    assertThat(pods).allMatch(pod -> pod.getSecurityContext().getRunAsNonRoot());
    assertThat(
            pods.stream()
                .flatMap(
                    pod ->
                        Stream.concat(
                            pod.getInitContainers().stream(), pod.getContainers().stream())))
        .isNotEmpty()
        .allSatisfy(
            container -> {
              assertThat(container.getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
              assertThat(container.getSecurityContext().getAllowPrivilegeEscalation()).isFalse();
              assertThat(container.getSecurityContext().getCapabilities().getDrop())
                  .containsExactly("ALL");
              assertThat(container.getSecurityContext().getCapabilities().getAdd()).isEmpty();
              assertThat(container.getResources().getLimits()).containsKey("memory");
            });
  }

  @ParameterizedTest
  @CsvSource({"false, false, ''", "true, false, NET_RAW", "false, true, SYS_ADMIN"})
  void capabilitiesAndTheNamespaceMountComeOnlyWhenAskedFor(
      boolean icmp, boolean netns, String added) {
    PodSpec agent = chart.render("agent: {icmp: %s, netns: %s}".formatted(icmp, netns)).agent();
    assertThat(String.join(" ", container(agent).getSecurityContext().getCapabilities().getAdd()))
        .isEqualTo(added);
    assertThat(agent.getVolumes().stream().map(Volume::getName).anyMatch("netns"::equals))
        .isEqualTo(netns);
  }

  @Test
  void heapsFollowTheMemoryLimits() {
    assertThat(defaults.pods())
        .allSatisfy(
            pod ->
                assertThat(container(pod).getEnv())
                    .filteredOn("name", "MAGLEV_JAVA_OPTS")
                    .singleElement()
                    .satisfies(
                        options ->
                            assertThat(options.getValue()).startsWith("-XX:MaxRAMPercentage=")));
  }

  @Test
  void rolesHaveNoWildcardsAndNoSecrets() {
    assertThat(defaults.permissions())
        .contains("maglev-operator watch frontends", "maglev-agent patch leases")
        .noneMatch(permission -> permission.contains("*") || permission.endsWith("secrets"));
  }

  @Test
  void operatorTakesTheSettingsForServices() {
    assertThat(chart.render("nodeGroup: {create: false}").operatorArgs())
        .containsExactly("--leader-elect", "--metrics-addr=:9092");
    Manifest set =
        chart.render("operator: {defaultLoadBalancerClass: true, kubeProxyHealthPort: 9879}");
    assertThat(set.operatorArgs())
        .contains("--default-load-balancer-class", "--kube-proxy-health-port=9879");
  }

  @Test
  void grpcWithoutTlsIsOnLoopback() {
    Manifest plain = chart.render("tls: {enabled: false}");
    assertThat(container(plain.agent()).getArgs())
        .contains("--grpc-addr=127.0.0.1:9090")
        .noneMatch(flag -> flag.startsWith("--tls"));
    assertThat(plain.all(Secret.class)).isEmpty();
  }

  @Test
  void ownSecretTakesThePlaceOfTheGeneratedOne() {
    Manifest own = chart.render("tls: {existingSecret: mine, serverName: lb.example}");
    assertThat(own.all(Secret.class)).isEmpty();
    assertThat(own.agent().getVolumes())
        .filteredOn("name", "tls")
        .extracting("secret.secretName")
        .containsExactly("mine");
    assertThat(container(own.agent()).getEnv())
        .contains(new EnvVar("MAGLEV_TLS_SERVER_NAME", "lb.example", null));
  }

  @Test
  void groupSelectsOnlyNodesThatHaveAnAgent() {
    assertThat(groupLabels(defaults))
        .isEqualTo(defaults.agent().getNodeSelector())
        .isEqualTo(Map.of("vpp-maglev.io/balancer", "true"));

    Manifest own =
        chart.render("{agent: {nodeSelector: {role: lb}}, nodeGroup: {matchLabels: {site: a}}}");
    assertThat(own.agent().getNodeSelector()).isEqualTo(Map.of("role", "lb"));
    assertThat(groupLabels(own)).isEqualTo(Map.of("role", "lb", "site", "a"));
  }

  @Test
  void podMonitorsAreOptionalAndScrapeAPortThatThePodsHave() {
    assertThat(defaults.custom("PodMonitor")).isEmpty();

    Manifest monitored = chart.render("podMonitors: {enabled: true, labels: {release: prom}}");
    assertThat(monitored.custom("PodMonitor"))
        .hasSameSizeAs(monitored.pods())
        .allSatisfy(
            monitor -> {
              assertThat(monitor.getMetadata().getLabels()).containsEntry("release", "prom");
              assertThat(monitor.<String>get("spec", "podMetricsEndpoints", 0, "port"))
                  .isEqualTo("metrics");
            });
    assertThat(monitored.pods())
        .allSatisfy(
            pod -> assertThat(container(pod).getPorts()).extracting("name").contains("metrics"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          agnet: {icmp: true}                                         | agnet
          agent: {vpp: {gruop: 998}}                                  | gruop
          agent: {nodeSelector: {role: true}}                         | role
          agent: {maxUnavailable: 100%}                               | maxUnavailable
          agent: {stateDirectory: /etc}                               | stateDirectory
          agent: {vpp: {apiSocket: ""}}                               | apiSocket
          agent: {resources: {limits: {memory: 512m}}}                | memory
          agent: {grpcPort: 9091}                                     | must differ
          {dashboard: {enabled: true}, tls: {enabled: false}}         | needs tls.enabled=true
          dashboard: {password: secret}                               | password
          dashboard: {enabled: true, extraEnv: [{name: MAGLEV_FRONTEND_PASSWORD}]} | dashboard.adminSecret
          prometheusRule: {enabled: true, disabledAlerts: [Typo]}     | no alert Typo
          prometheusRule: {alertLabels: {my-team: a}}                 | my-team
          tls: {enabled: null}                                        | enabled
          nodeGroup: {allowedVIPs: [192.0.2.1]}                       | allowedVIPs
          nodeGroup: {lb: {startupMaxDelay: 0s}}                      | startupMinDelay
          nodeGroup: {lb: {flowTimeout: 1441m}}                       | flowTimeout
          nodeGroup: {healthChecker: {netns: dataplane}}              | needs agent.netns=true
          nodeGroup: {matchLabels: {vpp-maglev.io/balancer: "false"}} | contradicts
          """)
  void badValueIsRefusedByName(String values, String complaint) {
    assertThatThrownBy(() -> chart.render(values)).hasMessageContaining(complaint);
  }

  private static Container container(PodSpec pod) {
    return pod.getContainers().getFirst();
  }

  private static Map<String, String> groupLabels(Manifest manifest) {
    return manifest.nodeGroup().nodeSelector().matchLabels();
  }
}
