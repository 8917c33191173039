package io.vppmaglev.lab.bench;

import static java.util.Objects.requireNonNull;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.crds.client.Chore;
import io.vppmaglev.crds.client.Patches;
import io.vppmaglev.crds.client.Watched;
import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All nodes but the first. Each watches the slices, and reports whatever the real agent reports.
 */
final class StandIns implements AutoCloseable {
  private final KubernetesClient client;
  private final List<DeafWatch> watches;
  private final Watched<NodeConfigResource> nodes;
  private final Chore reporting = Chore.eager("stand-ins", Duration.ofMillis(20));

  StandIns(KubernetesClient client) {
    this.client = client;
    watches =
        IntStream.range(1, Fleet.NODES)
            .mapToObj(_ -> new DeafWatch(client, "configslices"))
            .toList();
    nodes =
        new Watched<>(client, NodeConfigResource.class, client.resources(NodeConfigResource.class));
    reporting.start(
        () -> nodes.get(Fleet.node(0)).map(NodeConfigResource::getStatus).ifPresent(this::repeat));
    nodes.start(reporting::request);
  }

  /** The fewest bytes that any of them has been sent. */
  long bytesHeard() {
    return watches.stream().mapToLong(DeafWatch::bytes).min().orElseThrow();
  }

  private void repeat(NodeConfigStatus real) {
    AgentReport agent = requireNonNull(real.agent());
    var withoutLease =
        new AgentReport(
            agent.phase(),
            agent.vppConnected(),
            agent.vppVersion(),
            agent.vppWeighted(),
            null,
            agent.frontends(),
            agent.backends(),
            null,
            null);
    for (NodeConfigResource node : nodes.list()) {
      NodeConfigStatus stored = node.getStatus();
      NodeConfigStatus status =
          real.withAgent(withoutLease).withConditions(stored == null ? null : stored.conditions());
      if (!node.qualifiedName().equals(Fleet.node(0)) && !status.equals(stored)) {
        Patches.status(client, node, status);
      }
    }
  }

  @Override
  public void close() {
    reporting.close();
    nodes.close();
    watches.forEach(DeafWatch::close);
  }
}
