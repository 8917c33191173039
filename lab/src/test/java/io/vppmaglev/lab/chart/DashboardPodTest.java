package io.vppmaglev.lab.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import io.vppmaglev.lab.net.HttpReply;
import io.vppmaglev.lab.program.Loopback;
import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The dashboard's container at work. */
class DashboardPodTest extends PodFixture {
  @Test
  void dashboardSteersAnUnreadyAgentOverMutualTlsWithNoApiToken() throws IOException {
    site.chart.install(site.cluster, QUICK + "dashboard: {enabled: true, adminSecret: admin}");
    var secret =
        new SecretBuilder()
            .withNewMetadata()
            .withName("admin")
            .endMetadata()
            .withStringData(Map.of("username", "noc", "password", "a $(b) c"))
            .build();
    site.cluster.client().secrets().inNamespace(Chart.NAMESPACE).resource(secret).create();
    site.applyExample();
    site.vpp.stop();
    site.runDeployment("operator");
    LabPod agent = site.runDaemonSet("agent");
    LabPod dashboard = site.runDeployment("dashboard");

    dashboard.awaitPassing(Container::getReadinessProbe);
    site.eventually(
        () -> assertThat(askDashboard("GET", "/view/api/state", "")).contains("web-1.default"));
    assertThat(agent.passes(Container::getReadinessProbe)).isFalse();
    assertThat(dashboard.status()).contains("Uid:\t65532\t65532\t65532\t65532");
    assertThat(dashboard.execFailing("ls", "/var/run/secrets")).contains("No such file");

    String name =
        new ObjectMapper()
            .readTree(askDashboard("GET", "/view/api/maglevds", ""))
            .findValue("name")
            .asText();
    String pause = "/admin/api/" + name + "/backend/web-1.default/pause";
    assertThat(askDashboard("POST", pause, "noc:wrong")).isEqualTo("401");
    assertThat(askDashboard("POST", pause, "noc:a $(b) c")).contains("paused");
    assertThat(agent.exec("maglevc", "show", "backends", "web-1.default")).contains("paused");
  }

  /** The body of the answer, or its status if that is not 200. */
  private String askDashboard(String method, String path, String credentials) {
    String authorization =
        "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
    HttpReply reply =
        HttpReply.to(
            site.node.netns,
            method,
            Loopback.url(8080, path),
            Map.of("Authorization", authorization));
    return reply.status() == 200 ? reply.body() : Integer.toString(reply.status());
  }
}
