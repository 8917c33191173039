package io.vppmaglev.agent.source.cluster;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.crds.client.Chore;
import io.vppmaglev.crds.client.Patches;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a NodeConfig's status equal to the agent's latest report, at five writes a second at most.
 */
final class StatusWriter implements AutoCloseable {
  private final KubernetesClient client;
  private final Supplier<Optional<NodeConfigResource>> stored;
  private final Chore writing = new Chore("cluster-status", Duration.ofMillis(200));
  private volatile @Nullable Running running;
  private volatile @Nullable SyncReport report;

  StatusWriter(KubernetesClient client, Supplier<Optional<NodeConfigResource>> stored) {
    this.client = client;
    this.stored = stored;
  }

  void start() {
    writing.start(this::write);
  }

  void running(Running running) {
    this.running = running;
    review();
  }

  void report(SyncReport report) {
    this.report = report;
    review();
  }

  /** Compares again soon, since the stored status may have changed. */
  void review() {
    writing.request();
  }

  private void write() {
    Running current = running;
    SyncReport latest = report;
    // By equality: a revision that leaves this node's config as it was brings no new report.
    if (current == null || latest == null || !latest.config().equals(current.config())) {
      return;
    }
    NodeConfigStatus status = current.status(latest);
    stored
        .get()
        .filter(resource -> !status.equals(resource.getStatus()))
        .ifPresent(resource -> Patches.status(client, resource, status));
  }

  @Override
  public void close() {
    writing.close();
  }
}
