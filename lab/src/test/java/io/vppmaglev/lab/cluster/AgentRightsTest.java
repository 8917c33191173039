package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vppmaglev.lab.Eventually;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** An agent whose account lacks a permission. Only a real server refuses. */
@ParameterizedClass
@EnumSource(value = SharedServer.class, names = "REAL")
class AgentRightsTest extends AgentFixture {
  private static final String LEASES =
      ", {apiGroups: [coordination.k8s.io], resources: [leases], verbs: [create, patch]}";

  @Test
  void agentWithoutTheRightToALeaseWarnsOnceAndTakesOneWhenItMay() throws IOException {
    node.actAs(grant("list, watch", ""));
    node.serveExample("--lease-duration=1s");
    node.awaitNode("Ready", "Ready");
    node.awaitReport(report -> assertThat(report.lease()).isNull());
    node.agent.program().awaitLogged("lease-forbidden");

    var _ = grant("list, watch", LEASES);
    node.awaitReport(report -> assertThat(report.lease()).isEqualTo("default/maglevd-lb-1"));
    awaitRenewals(2);
    assertThat(node.agent.program().logged("lease-forbidden")).hasSize(1);
  }

  @Test
  void watchThatStaysDownFailsLivenessUnlessARestartWouldLoseTheConfig() throws IOException {
    node.actAs(grant("list, watch", LEASES));
    node.serveExample();
    var _ = grant("list", LEASES);
    node.gateway.fail();
    node.gateway.recover();
    await()
        .atMost(Duration.ofSeconds(90))
        .untilAsserted(() -> assertThat(node.agent.get("/healthz").body()).contains("stays down"));
    assertThat(node.agent.get("/healthz").statusCode()).isEqualTo(503);

    var _ = grant("get", LEASES);
    Eventually.holds(() -> assertThat(node.agent.get("/healthz").statusCode()).isEqualTo(200));
    assertThat(node.tap.writes()).isEmpty();
  }

  /** Sets what the agents' account may do, and returns a token for it. */
  private String grant(String readVerbs, String moreRules) {
    rig.cluster.apply(
        """
        apiVersion: v1
        kind: ServiceAccount
        metadata: {name: lab-agent}
        ---
        apiVersion: rbac.authorization.k8s.io/v1
        kind: ClusterRole
        metadata: {name: lab-agent}
        rules: [{apiGroups: [vpp-maglev.io], resources: [nodeconfigs, configslices], verbs: [%s]},
          {apiGroups: [vpp-maglev.io], resources: [nodeconfigs/status], verbs: [patch]}%s]
        ---
        apiVersion: rbac.authorization.k8s.io/v1
        kind: ClusterRoleBinding
        metadata: {name: lab-agent}
        roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: lab-agent}
        subjects: [{kind: ServiceAccount, name: lab-agent, namespace: default}]
        """
            .formatted(readVerbs, moreRules));
    return rig.client.serviceAccounts().withName("lab-agent").tokenRequest().getStatus().getToken();
  }
}
