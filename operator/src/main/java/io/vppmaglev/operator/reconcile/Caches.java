package io.vppmaglev.operator.reconcile;

import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.javaoperatorsdk.operator.Operator;
import io.javaoperatorsdk.operator.RegisteredController;
import io.javaoperatorsdk.operator.health.InformerWrappingEventSourceHealthIndicator;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.client.Vigil;
import io.vppmaglev.crds.client.Watched;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.operator.resolve.NodeFacts;
import io.vppmaglev.operator.resolve.ServiceNames;
import io.vppmaglev.operator.resolve.Subject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the operator sees of the cluster. It takes nothing from here until all of it is full. */
final class Caches implements AutoCloseable {
  final StatusReconciler<HealthCheckResource> healthChecks;
  final StatusReconciler<BackendResource> backends;
  final StatusReconciler<FrontendResource> frontends;
  final StatusReconciler<NodeGroupResource> nodeGroups;
  final Watched<Node> nodes;
  final Watched<NodeConfigResource> nodeConfigs;
  final Watched<ConfigSliceResource> slices;
  final AgentLeases leases;

  /** Empty if there is an obstacle to Services. */
  final Optional<ServiceCaches> services;

  final Optional<String> obstacleToServices;

  private final Map<String, StatusReconciler<?>> byKind;
  private final Operator sdk;
  private final List<RegisteredController<?>> controllers = new ArrayList<>();
  private final Vigil vigil;
  private volatile Optional<String> failure = Optional.empty();

  Caches(KubernetesClient client, Settings settings, StatusReconciler.Wiring wiring) {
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
    leases = new AgentLeases(client, settings.namespace());
    obstacleToServices = ServiceCaches.obstacle(client);
    services =
        obstacleToServices.isEmpty() ? Optional.of(new ServiceCaches(client)) : Optional.empty();
    vigil = new Vigil(client, FrontendResource.class, settings.leaseDuration().multipliedBy(2));
    sdk =
        new Operator(
            config ->
                config
                    .withKubernetesClient(client)
                    .withConcurrentReconciliationThreads(4)
                    .withStopOnInformerErrorDuringStartup(false)
                    .withCloseClientOnStop(false)
                    .withReconciliationTerminationTimeout(Duration.ofSeconds(2))
                    .withInformerStoppedHandler(
                        (_, cause) -> {
                          if (cause != null) {
                            failure =
                                Optional.of(
                                    "a watch has stopped: " + Text.printable(Text.reason(cause)));
                          }
                        }));
  }

  /** Starts filling. The listener hears of every change to a NodeConfig. */
  void start(Changes changes, Runnable reported) {
    byKind.values().forEach(reconciler -> controllers.add(sdk.register(reconciler)));
    nodes.start(NodeFacts::of, changes::other);
    nodeConfigs.start(Caches::plannedFrom, changes::published);
    nodeConfigs.alsoTell(reported);
    slices.start(changes::published);
    services.ifPresent(caches -> caches.start(changes::other, reported));
    sdk.start();
  }

  /** A report on health alone changes no plan. */
  private static Object plannedFrom(NodeConfigResource node) {
    return List.of(
        Optional.ofNullable(node.getSpec()),
        Optional.ofNullable(node.getStatus())
            .map(
                status ->
                    List.of(status.withAgent(null).withConditions(null), status.vppAddresses())));
  }

  boolean areFull() {
    return watched().allMatch(Watched::isFull)
        && leases.isFull()
        && sdk.getRuntimeInfo().allEventSourcesAreHealthy();
  }

  private Stream<Watched<?>> watched() {
    return Stream.concat(
        Stream.<Watched<?>>of(nodes, nodeConfigs, slices),
        services.stream().flatMap(ServiceCaches::all));
  }

  /** Why nothing may be planned: Services that are out of sight would count as deleted. */
  Optional<String> whyBlind() {
    return obstacleToServices
        .filter(
            _ ->
                slices.list().stream()
                    .flatMap(slice -> Optional.ofNullable(slice.getSpec()).stream())
                    .flatMap(spec -> spec.content().frontends().keySet().stream())
                    .anyMatch(name -> ServiceNames.owner(name).isPresent()))
        .map(obstacle -> "Services are being served, and " + obstacle);
  }

  void accountChanged(Subject subject) {
    Optional.ofNullable(byKind.get(subject.kind()))
        .ifPresent(reconciler -> reconciler.accountChanged(subject));
  }

  /** Call this regularly. */
  void examine() {
    // The SDK calls an informer healthy whether or not it is watching.
    vigil.observe(
        controllers.stream()
            .flatMap(
                controller ->
                    controller
                        .getControllerHealthInfo()
                        .informerEventSourceHealthIndicators()
                        .values()
                        .stream())
            .<InformerWrappingEventSourceHealthIndicator<?>>map(source -> source)
            .flatMap(source -> source.informerHealthIndicators().values().stream())
            .allMatch(informer -> informer.isRunning() && informer.isWatching()));
  }

  Optional<String> whyDead() {
    return Stream.of(
            failure,
            vigil
                .whyDead()
                .map(
                    _ ->
                        "a watch of the resources that people write stays down, though the API"
                            + " server answers"),
            watched().flatMap(cache -> cache.whyDead().stream()).findFirst(),
            leases.whyDead())
        .flatMap(Optional::stream)
        .findFirst();
  }

  @Override
  public void close() {
    watched().forEach(Watched::close);
    leases.close();
    sdk.stop();
  }
}
