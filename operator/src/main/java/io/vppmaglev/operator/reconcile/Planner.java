package io.vppmaglev.operator.reconcile;

import static java.util.Objects.requireNonNull;

import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.javaoperatorsdk.operator.Operator;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.vppmaglev.crds.client.Chore;
import io.vppmaglev.crds.client.Watched;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.operator.resolve.NodeFacts;
import io.vppmaglev.operator.resolve.Plan;
import io.vppmaglev.operator.resolve.Resolver;
import io.vppmaglev.operator.resolve.Resources;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Plans the whole cluster on one thread whenever something changes. Claims and slices span many
 * resources, so no reconciler of a single one could decide them.
 */
final class Planner implements AutoCloseable {
  private final Chore planning = new Chore("plan", Duration.ofMillis(50));
  private final Writes writes;
  private final Timer resolving;
  private final StatusReconciler<HealthCheckResource> healthChecks;
  private final StatusReconciler<BackendResource> backends;
  private final StatusReconciler<FrontendResource> frontends;
  private final StatusReconciler<NodeGroupResource> nodeGroups;
  private final Map<String, StatusReconciler<?>> byKind;
  private final Watched<Node> nodes;
  private final Watched<NodeConfigResource> nodeConfigs;
  private final Watched<ConfigSliceResource> slices;
  private final AtomicReference<Plan> plan = new AtomicReference<>(Plan.NONE);
  private volatile boolean planned;

  Planner(KubernetesClient client, MeterRegistry metrics) {
    writes = new Writes(client, metrics);
    resolving =
        Timer.builder("maglev.operator.resolve")
            .description("Time spent resolving the cluster's resources")
            .register(metrics);
    var wiring = new StatusReconciler.Wiring(plan::get, planning::request, writes);
    healthChecks = new StatusReconciler.OfHealthChecks(wiring);
    backends = new StatusReconciler.OfBackends(wiring);
    frontends = new StatusReconciler.OfFrontends(wiring);
    nodeGroups = new StatusReconciler.OfNodeGroups(wiring);
    byKind =
        Map.of(
            "HealthCheck",
            healthChecks,
            "Backend",
            backends,
            "Frontend",
            frontends,
            "NodeGroup",
            nodeGroups);
    nodes = new Watched<>(client, Node.class, client.nodes());
    nodeConfigs =
        new Watched<>(client, NodeConfigResource.class, client.resources(NodeConfigResource.class));
    slices =
        new Watched<>(
            client, ConfigSliceResource.class, client.resources(ConfigSliceResource.class));
  }

  /** Starts filling the caches. Those of the reconcilers fill once the operator is started. */
  void watch(Operator operator) {
    byKind.values().forEach(operator::register);
    nodes.start(NodeFacts::of, planning::request);
    nodeConfigs.start(planning::request);
    slices.start(planning::request);
  }

  boolean ownCachesAreFull() {
    return nodes.isFull() && nodeConfigs.isFull() && slices.isFull();
  }

  /** Starts writing. Every cache must be full, since what is absent from one counts as deleted. */
  void start() {
    planning.request();
    planning.start(this::replan);
  }

  boolean hasPlanned() {
    return planned;
  }

  private void replan() {
    Plan last = plan.get();
    var resources =
        new Resources(
            healthChecks.list(),
            backends.list(),
            frontends.list(),
            nodeGroups.list(),
            nodes.list().stream().map(NodeFacts::of).toList(),
            nodeConfigs.list(),
            slices.list(),
            last.slices());
    Timer.Sample sample = Timer.start();
    Plan next = Resolver.resolve(resources);
    sample.stop(resolving);
    try {
      new Publication(writes, slices, nodeConfigs).publish(next, resources);
    } finally {
      plan.set(next);
      planned = true;
      next.verdicts()
          .forEach(
              (subject, verdicts) -> {
                if (!verdicts.equals(last.verdicts().get(subject))) {
                  requireNonNull(byKind.get(subject.kind())).verdictChanged(subject);
                }
              });
    }
  }

  @Override
  public void close() {
    planning.close();
    nodes.close();
    nodeConfigs.close();
    slices.close();
  }
}
