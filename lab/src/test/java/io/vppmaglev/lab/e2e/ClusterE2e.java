package io.vppmaglev.lab.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Iterables;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.Tutorial;
import io.vppmaglev.lab.fabric.BgpRouter;
import io.vppmaglev.lab.fabric.SteadyRequests;
import io.vppmaglev.lab.net.HttpReply;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** make e2e: the cluster tutorial on real pods, and then all that must not cost a request. */
class ClusterE2e {
  private static final String VARIABLES =
      "REGISTRY=localhost NODE=%s NODE_ADDRESS=%s\n".formatted(RealNode.NAME, RealNode.IPV4);
  private static final String KUBECTL = "kubectl --namespace maglev-system ";
  private static final String UPGRADE = "helm upgrade maglev ./helm --namespace maglev-system ";
  private static final URI HELLO = URI.create("http://192.0.2.64/");

  private RealNode node;

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void tutorialReachesAPodAndNoRequestFailsAfterwards() throws IOException {
    assertThat(RealNode.missing()).as("what make e2e needs, and this machine lacks").isEmpty();
    try (var started = new RealNode()) {
      node = started;
      try {
        followTutorial();
        try (var router =
                BgpRouter.start(
                    node.client,
                    node.folder.path(),
                    Map.of("lb4", RealNode.IPV4, "lb6", RealNode.IPV6),
                    "");
            var requests = new SteadyRequests(() -> fetch(HELLO))) {
          moveToBgp();
          disturb(requests);
          assertThat(requests.failures()).isEmpty();
          assertThat(router.losses()).isEmpty();
          System.out.println("e2e: " + requests.answered() + " requests, and none failed");
        }
        removeVpp();
      } catch (RuntimeException | AssertionError e) {
        System.out.println(
            node.run(
                "kubectl get pods,maglev -A || true; "
                    + KUBECTL
                    + "logs --prefix --tail=30 -l app.kubernetes.io/instance=maglev || true"));
        throw e;
      }
    }
  }

  /** The tutorial's first block names the reader's registry and node. */
  private void followTutorial() throws IOException {
    String last = "";
    for (String block : Iterables.skip(Tutorial.blocks("cluster.md"), 1)) {
      System.out.println("e2e: " + block.lines().findFirst().orElseThrow());
      last =
          block.startsWith("# On the client")
              ? node.runOnClient(VARIABLES + block)
              : node.run(VARIABLES + block);
    }
    assertThat(last).contains("Welcome to nginx");
    assertThat(node.run("kubectl logs deployment/hello")).contains("203.0.113.1 - - ");
    Eventually.holds(
        () ->
            assertThat(node.run(KUBECTL + "exec ds/maglev-agent -- maglevc doctor").lines())
                .isNotEmpty()
                .allMatch(line -> line.startsWith("ok ")));
    Eventually.holds(
        () ->
            assertThat(node.run("nft list ruleset 2>/dev/null"))
                .contains(
                    "ip saddr " + RealNode.IPV4 + " accept",
                    "ip6 saddr " + RealNode.IPV6 + " accept"));
  }

  private void moveToBgp() {
    String vpp = pods("vpp");
    node.run(
        UPGRADE
            + "--values examples/values-bgp.yaml --set"
            + " image.repository=localhost/maglev-operator,vpp.image=localhost/maglev-vpp:1,bird.image=localhost/maglev-operator:0.2.0");
    awaitRollouts();
    Eventually.holds(
        () -> assertThat(node.client.ip("route", "show", "192.0.2.64/32")).contains("proto bird"));
    node.client.ip("route", "delete", "192.0.2.64/26");
    node.run(
        """
        kubectl patch service hello --type merge --patch '{"spec": {"ipFamilyPolicy": "RequireDualStack"}}'
        """);
    await()
        .atMost(Duration.ofMinutes(3))
        .ignoreExceptions()
        .until(() -> fetch(URI.create("http://[2001:db8:64::]/")).contains("nginx"));
    Eventually.holds(
        () ->
            assertThat(node.run(KUBECTL + "exec ds/maglev-agent -- maglevc doctor || true"))
                .contains("packets have reached every address"));
    assertThat(pods("vpp")).isEqualTo(vpp);
  }

  private void disturb(SteadyRequests requests) {
    String lasting = pods("vpp") + pods("bird");
    for (String command :
        List.of(
            "buildah tag localhost/maglev-operator:0.2.0 localhost/maglev-operator:next; docker"
                + " push localhost/maglev-operator:next; "
                + UPGRADE
                + "--reuse-values --set image.tag=next",
            "helm rollback maglev --namespace maglev-system",
            KUBECTL + "delete pod --selector app.kubernetes.io/component=agent")) {
      System.out.println("e2e: " + command);
      String agent = pods("agent");
      node.run(command);
      awaitRollouts();
      assertThat(pods("agent")).isNotEqualTo(agent);
      assertThat(requests.nextAnswers()).hasSize(1);
    }
    node.run(
        """
        old=$(kubectl get pod --selector app=hello --output name)
        kubectl rollout restart deployment/hello
        kubectl wait --for=delete $old --timeout=2m
        """);
    node.stopKubeProxy();
    for (String reason : List.of("FailingOpen", "Ready")) {
      Eventually.holds(
          () ->
              assertThat(
                      node.run(
                          "kubectl get service hello --output"
                              + " 'jsonpath={.status.conditions[?(@.type==\"vpp-maglev.io/Ready\")].reason}'"))
                  .isEqualTo(reason));
    }
    assertThat(requests.nextAnswers()).hasSize(1);
    assertThat(pods("vpp") + pods("bird")).isEqualTo(lasting);
  }

  private void removeVpp() {
    node.run(UPGRADE + "--reuse-values --set vpp.enabled=false");
    Eventually.holds(
        () -> assertThat(node.run("kubectl get nodeconfigs")).contains("VppDisconnected"));
    Eventually.holds(
        () ->
            assertThat(node.netns.ip("link") + node.netns.ip("rule"))
                .doesNotContain("mv-host", "lookup 47"));
  }

  private String fetch(URI url) {
    HttpReply reply = HttpReply.get(node.client, url);
    if (reply.status() != 200) {
      throw new IllegalStateException(url + " answered " + reply.status());
    }
    return reply.body();
  }

  private void awaitRollouts() {
    for (String workload :
        List.of(
            "deployment/maglev-operator", "ds/maglev-agent", "ds/maglev-bird", "ds/maglev-vpp")) {
      node.run(KUBECTL + "rollout status --timeout=5m " + workload);
    }
  }

  /** The IDs of a component's containers, which change with any restart. */
  private String pods(String component) {
    return node.run(
        KUBECTL
            + "get pod --selector app.kubernetes.io/component="
            + component
            + " --output 'jsonpath={..containerID}'");
  }
}
