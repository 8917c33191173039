package io.vppmaglev.agent.source.cluster;

import com.google.common.collect.Sets;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.agent.source.ConfigSource;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.core.config.Advice;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.core.config.Problem;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.client.ApiServer;
import io.vppmaglev.crds.client.Chore;
import io.vppmaglev.crds.client.Watched;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Follows a node's NodeConfig and ConfigSlices. While they are absent, unreadable, half written or
 * out of reach it delivers nothing, so the agent keeps what it has.
 */
public final class ClusterSource implements ConfigSource {
  private static final Log LOG = Log.of(ClusterSource.class);

  private final String nodeName;
  private final KubernetesClient client;
  private final Watched<NodeConfigResource> node;
  private final Watched<ConfigSliceResource> slices;
  private final StatusWriter status;
  private final Chore delivery = new Chore("cluster-config", Duration.ofMillis(20));
  private volatile @Nullable Assignment assignment;
  private @Nullable Assignment examined;
  private @Nullable Config delivered;
  private Set<Problem> advised = Set.of();
  private String awaited = "";

  private ClusterSource(String nodeName, KubernetesClient client) {
    this.nodeName = nodeName;
    this.client = client;
    node =
        new Watched<>(
            client,
            NodeConfigResource.class,
            client.resources(NodeConfigResource.class).withField("metadata.name", nodeName));
    slices =
        new Watched<>(
            client, ConfigSliceResource.class, client.resources(ConfigSliceResource.class));
    status = new StatusWriter(client, () -> node.get(nodeName));
  }

  /**
   * A source for the cluster of KUBECONFIG, or of the pod that this runs in.
   *
   * @throws IllegalArgumentException with a sentence for the user, if there is neither, or no Node
   *     can have that name
   */
  public static ClusterSource forNode(String nodeName) {
    return new ClusterSource(checked(nodeName), ApiServer.fromEnvironment());
  }

  /** A source that uses the given client, and closes it in the end. */
  public static ClusterSource forNode(String nodeName, KubernetesClient client) {
    return new ClusterSource(checked(nodeName), client);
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
    delivery.start(() -> deliver(agent));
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
    if (!node.isFull() || !slices.isFull()) {
      return;
    }
    switch (Assignment.find(node.get(nodeName), slices::get)) {
      case Assignment whole -> {
        awaited = "";
        assignment = whole;
        delivery.request();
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

  private void deliver(Consumer<Config> agent) {
    Assignment next = assignment;
    if (next == null || next.equals(examined)) {
      return;
    }
    Catalog catalog = Catalog.of(next.slices().values());
    Config config;
    try {
      config = catalog.toConfig(keepingSources(next.node()));
    } catch (IllegalArgumentException e) {
      LOG.error("cluster-config-invalid", "node", nodeName, "revision", next.revision(), "err", e);
      examined = next;
      return;
    }
    if (!config.equals(delivered)) {
      LOG.info(
          "cluster-config-received",
          "node-group",
          next.node().nodeGroup(),
          "revision",
          next.revision(),
          "retained",
          next.node().retained());
      warnAbout(config);
      agent.accept(config);
      delivered = config;
    }
    examined = next;
    status.running(new Running(next, catalog, config));
  }

  /**
   * The operator never takes a source address away, and losing one would remove its family's VIPs.
   */
  private NodeConfigSpec keepingSources(NodeConfigSpec node) {
    Optional<LbSettings> inUse = Optional.ofNullable(delivered).map(Config::lb);
    Function<Family, Optional<String>> source =
        family ->
            node.lb()
                .source(family)
                .or(() -> inUse.flatMap(lb -> lb.source(family)).map(IpAddress::toString));
    return new NodeConfigSpec(
        node.nodeGroup(),
        node.retained(),
        node.healthChecker(),
        node.lb()
            .withSources(
                source.apply(Family.IPV4).orElse(null), source.apply(Family.IPV6).orElse(null)),
        node.slices(),
        node.sinceRevision());
  }

  private void warnAbout(Config config) {
    Set<Problem> advice = Set.copyOf(Advice.on(config));
    Sets.difference(advice, advised)
        .forEach(problem -> LOG.warn("config-warning", "warning", problem));
    advised = advice;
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
    delivery.close();
    status.close();
    client.close();
  }
}
