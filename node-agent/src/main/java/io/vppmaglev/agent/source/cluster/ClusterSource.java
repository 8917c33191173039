package io.vppmaglev.agent.source.cluster;

import io.fabric8.kubernetes.api.model.KubernetesResourceList;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.Listable;
import io.vppmaglev.agent.source.ConfigSource;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.Vitals;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.client.ApiServer;
import io.vppmaglev.crds.client.Chore;
import io.vppmaglev.crds.client.Watched;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows a node's NodeConfig and ConfigSlices. While they are absent, unreadable, half written or
 * out of reach it delivers nothing, so the agent keeps what it has. An agent that has nothing yet,
 * and finds the API server away, gets the saved config.
 */
public final class ClusterSource implements ConfigSource {
  private static final Log LOG = Log.of(ClusterSource.class);

  private final String nodeName;
  private final KubernetesClient client;
  private final Listable<KubernetesResourceList<NodeConfigResource>> storedNode;
  private final Watched<NodeConfigResource> node;
  private final Watched<ConfigSliceResource> slices;
  private final StatusWriter status;
  private final Optional<SavedConfig> saved;
  private final OutageWatch outage;
  private final Delivery delivery;
  private final Chore delivering = Chore.eager("cluster-config", Duration.ofMillis(20));
  private volatile @Nullable Assignment assignment;
  private String awaited = "";

  private ClusterSource(String nodeName, KubernetesClient client, ClusterOptions options) {
    this.nodeName = nodeName;
    this.client = client;
    var own = client.resources(NodeConfigResource.class).withField("metadata.name", nodeName);
    storedNode = own;
    node = new Watched<>(client, NodeConfigResource.class, own);
    slices =
        new Watched<>(
            client, ConfigSliceResource.class, client.resources(ConfigSliceResource.class));
    status =
        new StatusWriter(
            client, () -> node.get(nodeName), new AgentLease(client, nodeName, options));
    saved = options.state().map(directory -> new SavedConfig(directory, nodeName));
    outage = new OutageWatch(own);
    delivery = new Delivery(nodeName, saved);
  }

  /**
   * A source for the cluster of KUBECONFIG, or of the pod that this runs in.
   *
   * @throws IllegalArgumentException with a sentence for the user, if there is neither, or no Node
   *     can have that name
   */
  public static ClusterSource forNode(String nodeName) {
    return forNode(nodeName, ClusterOptions.USUAL);
  }

  /** As {@link #forNode(String)}, with options. */
  public static ClusterSource forNode(String nodeName, ClusterOptions options) {
    return new ClusterSource(checked(nodeName), ApiServer.fromEnvironment(), options);
  }

  /** A source that uses the given client, and closes it in the end. */
  public static ClusterSource forNode(String nodeName, KubernetesClient client) {
    return new ClusterSource(checked(nodeName), client, ClusterOptions.USUAL);
  }

  private static String checked(String nodeName) {
    if (!nodeName.matches("[a-z0-9]([-.a-z0-9]{0,251}[a-z0-9])?")) {
      throw new IllegalArgumentException(
          Text.quote(nodeName) + " is not a Node's name: use lower-case letters, digits, - and .");
    }
    return nodeName;
  }

  @Override
  public void start(Consumer<Config> agent) {
    Optional<Running> stopgap = saved.flatMap(SavedConfig::load);
    stopgap.ifPresent(last -> outage.start(() -> !isFull(), () -> delivery.resume(last, agent)));
    delivering.start(
        () ->
            Optional.ofNullable(assignment)
                .filter(this::isSafe)
                .flatMap(next -> delivery.deliver(next, agent))
                .ifPresent(status::running));
    delivery.start();
    status.start();
    node.start(
        () -> {
          look();
          status.review();
        });
    slices.start(this::look);
  }

  /**
   * Runs on every event, so that a whole config is caught even if the next change is close behind.
   */
  private synchronized void look() {
    if (!isFull()) {
      return;
    }
    switch (Assignment.find(node.get(nodeName), slices::get)) {
      case Assignment whole -> {
        awaited = "";
        assignment = whole;
        delivering.request();
      }
      case Lookup.Changing() -> LOG.debug("cluster-config-changing", "node", nodeName);
      case Lookup.Lacking(String what) -> {
        if (!what.equals(awaited)) {
          LOG.warn("cluster-config-awaited", "node", nodeName, "reason", what);
        }
        awaited = what;
      }
    }
  }

  /**
   * The two watches do not keep in step. A node that moves to another group with its frontends can
   * hear of its old slices being emptied first, so a removal takes the word of the server itself.
   */
  private boolean isSafe(Assignment next) {
    if (delivery.latest().filter(running -> running.losesFrontendsTo(next)).isEmpty()) {
      return true;
    }
    boolean current =
        storedNode.list().getItems().stream()
            .anyMatch(stored -> stored.getMetadata().getGeneration() == next.generation());
    if (!current) {
      LOG.debug("cluster-config-overtaken", "node", nodeName);
    }
    return current;
  }

  private boolean isFull() {
    return node.isFull() && slices.isFull();
  }

  @Override
  public void follow(Supplier<Optional<Vitals>> vitals) {
    status.follow(vitals);
  }

  @Override
  public boolean isProvisional(Config config) {
    return delivery.isResumed(config);
  }

  @Override
  public boolean isRejecting() {
    return delivery.isRejecting();
  }

  @Override
  public boolean isIdle() {
    return delivery
        .latest()
        .map(running -> running.assignment().node().servesNothing())
        .orElseGet(() -> isFull() && node.get(nodeName).isEmpty());
  }

  /**
   * An agent that may no longer list is better off as it is: restarted, it would have no config.
   */
  @Override
  public Optional<String> whyDead() {
    return node.whyRestartWouldHelp().or(slices::whyRestartWouldHelp);
  }

  @Override
  public void report(SyncReport report) {
    status.report(report);
  }

  @Override
  public String origin() {
    return "NodeConfig " + nodeName;
  }

  @Override
  public void close() {
    node.close();
    slices.close();
    outage.close();
    delivering.close();
    delivery.close();
    status.close();
    client.close();
  }
}
