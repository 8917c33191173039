package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.ResourceStatus;
import io.vppmaglev.crds.v1alpha1.StatusCondition;
import io.vppmaglev.crds.v1alpha1.UserResource;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.cluster.RealCluster;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.program.Parts;
import io.vppmaglev.lab.program.WebBackend;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.WireTap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.awaitility.core.ConditionTimeoutException;
import org.awaitility.core.ThrowingRunnable;

/** An empty cluster and a node with VPP, on which to install the chart and run its pods. */
final class Installation implements AutoCloseable {
  static final String NODE = "lb-1";
  static final String NODE_ADDRESS = "203.0.113.2";
  static final int VPP_GROUP = 998;

  final RealCluster cluster = EmptyCluster.get();
  final Audit audit = new Audit(cluster);
  final Chart chart;
  final LabNode node;
  final LabVpp vpp;
  final WireTap tap;

  private final List<LabPod> pods = new ArrayList<>();
  private final Parts parts = new Parts();

  Installation(Path scratch) throws IOException {
    chart = new Chart(Chart.SOURCE, scratch);
    node = own(new LabNode(NODE, cluster, scratch));
    vpp = own(LabVpp.start());
    tap = own(WireTap.to(vpp));
    cluster.addNode(NODE, LabCluster.BALANCER, NODE_ADDRESS);

    // With the owner and mode that VPP's package gives them.
    Path sockets =
        Files.setAttribute(Files.createDirectory(scratch.resolve("vpp")), "unix:mode", 0755);
    for (var socket :
        Map.of("api.sock", tap.socket(), "stats.sock", vpp.statsSocket()).entrySet()) {
      Path link = Files.createLink(sockets.resolve(socket.getKey()), socket.getValue());
      Files.setAttribute(link, "unix:gid", VPP_GROUP);
      Files.setAttribute(link, "unix:mode", 0775);
    }
    node.provide("/run/vpp", sockets);
  }

  /** Closes something when the installation ends. */
  <T extends AutoCloseable> T own(T part) {
    return parts.own(part);
  }

  /** Starts a pod of the release's Deployment for a component, such as "operator". */
  LabPod runDeployment(String component) throws IOException {
    var deployments = cluster.client().apps().deployments().inNamespace(Chart.NAMESPACE);
    return run(
        deployments.withName(Chart.RELEASE + "-" + component).require().getSpec().getTemplate());
  }

  /** Starts a pod of the release's DaemonSet for a component, such as "agent". */
  LabPod runDaemonSet(String component) throws IOException {
    var daemonSets = cluster.client().apps().daemonSets().inNamespace(Chart.NAMESPACE);
    return run(
        daemonSets.withName(Chart.RELEASE + "-" + component).require().getSpec().getTemplate());
  }

  private LabPod run(PodTemplateSpec template) throws IOException {
    LabPod pod = own(node.run(Chart.NAMESPACE, template));
    pods.add(pod);
    return pod;
  }

  /** Waits for an assertion, and shows the pods' logs if it never holds. */
  void eventually(ThrowingRunnable assertion) {
    try {
      Eventually.holds(Duration.ofMillis(100), assertion);
    } catch (ConditionTimeoutException e) {
      pods.forEach(pod -> System.out.println(pod.program.output()));
      throw e;
    }
  }

  /** Applies examples/cluster.yaml without its NodeGroup, which is the chart's to make. */
  void applyExample() {
    String example = Examples.file("cluster.yaml");
    cluster.apply(example.substring(example.indexOf("---")));
  }

  /** Starts the example's backend whose address ends in this number. */
  WebBackend serve(Netns netns, int number) {
    netns.addAddress("198.51.100." + number + "/32");
    return own(netns.enter(() -> WebBackend.start("198.51.100." + number, 8080)));
  }

  /** Waits until the only resource of a kind has a condition with one of these reasons. */
  void awaitReason(Class<? extends UserResource<?>> kind, String type, String... reasons) {
    eventually(
        () -> {
          ResourceStatus status =
              cluster
                  .client()
                  .resources(kind)
                  .inAnyNamespace()
                  .list()
                  .getItems()
                  .getFirst()
                  .getStatus();
          assertThat(
                  Optional.ofNullable(status)
                      .flatMap(each -> each.condition(type))
                      .map(StatusCondition::reason)
                      .orElse(""))
              .as("%s", status)
              .isIn(List.of(reasons));
        });
  }

  void awaitFrontendReady() {
    awaitReason(FrontendResource.class, "Ready", "Ready");
  }

  /** Waits until the backends whose addresses end in these numbers get traffic, and no others. */
  void awaitServing(int... numbers) {
    eventually(
        () ->
            assertThat(vpp.serving())
                .containsExactlyInAnyOrderElementsOf(
                    Arrays.stream(numbers).mapToObj(number -> "198.51.100." + number).toList()));
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }
}
