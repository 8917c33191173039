package io.vppmaglev.agent.source.cluster;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.Vitals;
import io.vppmaglev.agent.time.Ticker;
import io.vppmaglev.crds.client.Chore;
import io.vppmaglev.crds.client.Patches;
import io.vppmaglev.crds.v1alpha1.AgentReport;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a NodeConfig's status equal to the agent's latest report. Writes are a second apart, but
 * the first on a new config, which someone may be waiting for, needs only a fifth of that.
 */
final class StatusWriter implements AutoCloseable {
  private static final Duration GAP = Duration.ofSeconds(1);
  private static final Duration GAP_BEFORE_NEW_CONFIG = Duration.ofMillis(200);

  /** A write that the server took, and the version of the resource that it replaced. */
  private record Sent(Running running, NodeConfigStatus status, String over, long at) {}

  private final KubernetesClient client;
  private final Supplier<Optional<NodeConfigResource>> stored;
  private final AgentLease lease;
  private final Chore writing = new Chore("cluster-status", Duration.ofMillis(50));
  private volatile Supplier<Optional<Vitals>> vitals = Optional::empty;
  private volatile Optional<Ticker> ticker = Optional.empty();
  private volatile @Nullable Running running;
  private volatile @Nullable SyncReport report;
  private Optional<Vitals> noticed = Optional.empty();
  private @Nullable Sent sent;

  StatusWriter(
      KubernetesClient client, Supplier<Optional<NodeConfigResource>> stored, AgentLease lease) {
    this.client = client;
    this.stored = stored;
    this.lease = lease;
  }

  void start() {
    writing.start(this::write);
  }

  /** From now on the status includes the vitals, and a Lease vouches for it. */
  void follow(Supplier<Optional<Vitals>> vitals) {
    this.vitals = vitals;
    lease.start(() -> stored.get().filter(_ -> running != null), writing::request);
    ticker = Optional.of(Ticker.everySecond("cluster-vitals", this::notice));
  }

  private void notice() {
    Optional<Vitals> latest = vitals.get();
    if (!latest.equals(noticed)) {
      noticed = latest;
      writing.request();
    }
  }

  void running(Running running) {
    this.running = running;
    review();
  }

  void report(SyncReport report) {
    this.report = report;
    writing.request();
  }

  /** Compares again soon, since the stored status may have changed. */
  void review() {
    lease.review();
    writing.request();
  }

  private void write() {
    Running current = running;
    SyncReport latest = report;
    NodeConfigResource resource = stored.get().orElse(null);
    if (current == null || latest == null || resource == null) {
      return;
    }
    if (isTooSoonFor(current)) {
      writing.request();
      return;
    }
    Optional<Vitals> now = vitals.get();
    // By equality: a revision that leaves this node's config as it was brings no new report.
    if (!latest.config().equals(current.config())
        || now.filter(each -> !each.health().config().equals(current.config())).isPresent()) {
      return;
    }
    Optional<NodeConfigStatus> before = Optional.ofNullable(resource.getStatus());
    Optional<String> reference =
        lease.reference(before.map(NodeConfigStatus::agent).map(AgentReport::lease));
    NodeConfigStatus status =
        current
            .status(latest)
            .withAgent(
                now.map(
                        each ->
                            AgentReports.of(
                                each,
                                reference,
                                before.map(NodeConfigStatus::vppAddresses).orElse(List.of())))
                    .orElse(null))
            .withConditions(before.map(NodeConfigStatus::conditions).orElse(null));
    if (!isSaid(status, resource) && Patches.inStatus(client, resource, "/status", status)) {
      sent =
          new Sent(current, status, resource.getMetadata().getResourceVersion(), System.nanoTime());
    }
  }

  private boolean isTooSoonFor(Running current) {
    return sent != null
        && System.nanoTime() - sent.at
            < (sent.running.equals(current) ? GAP : GAP_BEFORE_NEW_CONFIG).toNanos();
  }

  /** Also true if the cache is yet to show the write, or if older CRDs have pruned it. */
  private boolean isSaid(NodeConfigStatus status, NodeConfigResource resource) {
    return status.equals(resource.getStatus())
        || (sent != null
            && status.equals(sent.status)
            && (sent.over.equals(resource.getMetadata().getResourceVersion())
                || status.withAgent(null).equals(resource.getStatus())
                || status
                    .withAgent(
                        Optional.ofNullable(status.agent())
                            .map(AgentReport::withoutFindings)
                            .orElse(null))
                    .equals(resource.getStatus())));
  }

  @Override
  public void close() {
    ticker.ifPresent(Ticker::close);
    lease.close();
    writing.close();
  }
}
