package io.vppmaglev.operator.reconcile;

import com.google.common.collect.Maps;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.micrometer.core.instrument.Timer;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.crds.client.Chore;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.crds.v1alpha1.UserResource;
import io.vppmaglev.operator.resolve.Grant;
import io.vppmaglev.operator.resolve.NodeFacts;
import io.vppmaglev.operator.resolve.Plan;
import io.vppmaglev.operator.resolve.Resolver;
import io.vppmaglev.operator.resolve.Resources;
import io.vppmaglev.operator.resolve.ServiceResources;
import io.vppmaglev.operator.resolve.Settlement;
import io.vppmaglev.operator.resolve.Subject;
import io.vppmaglev.operator.status.Coverage;
import io.vppmaglev.operator.status.Freshness;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * One stretch of being the operator that writes. Each fills caches of its own: those of a standby
 * could lag behind one another, and a Frontend that is missing from one counts as deleted.
 */
final class Term implements AutoCloseable {
  private static final Log LOG = Log.of(Term.class);

  private final KubernetesClient client;
  private final Settings settings;
  private final BooleanSupplier mandate;
  private final Chore planning = Chore.eager("plan", Duration.ofMillis(50));
  private final Changes changes = new Changes(planning::request);

  /** Its pause lets an edit reach the nodes before the writes of statuses begin. */
  private final Chore accounting = new Chore("account", Duration.ofMillis(100));

  private final Chore checking = new Chore("check-watches", Duration.ofSeconds(1));
  private final Chore defaulting = new Chore("write-defaults", Duration.ofMillis(500));
  private final Chore listing = Chore.eager("list-senders", Duration.ofMillis(200));
  private final Allowance retries = new Allowance(1, Duration.ofSeconds(5), System::nanoTime);
  private final Meters meters;
  private final Writes writes;
  private final Accountant accountant;
  private final Caches caches;

  /** The grants are empty unless the plan was carried out, so that no address is shown too soon. */
  private record Outcome(Coverage coverage, Map<Subject, Grant> grants) {}

  private volatile Outcome outcome = new Outcome(Coverage.NONE, Map.of());
  private volatile boolean outgrown;
  private volatile Map<String, Freshness> freshness = Map.of();
  private volatile Plan plan = Plan.NONE;
  private Optional<Settlement> settlement = Optional.empty();
  private volatile boolean planned;

  /**
   * What is left of the last run. It waits out the chore's rest, in which the edit reaches the
   * nodes.
   */
  private Optional<Runnable> bookkeeping = Optional.empty();

  Term(KubernetesClient client, Settings settings, Meters meters, BooleanSupplier mandate) {
    this.client = client;
    this.settings = settings;
    this.mandate = mandate;
    this.meters = meters;
    writes = new Writes(client, meters.registry, mandate);
    accountant = new Accountant(writes, meters);
    caches = new Caches(client, settings, new StatusReconciler.Wiring(accountant, changes));
  }

  /** Returns when the mandate ends, or when new caches could see more than these. */
  void serve() throws InterruptedException {
    caches.start(changes, accounting::request);
    while (!caches.areFull()) {
      if (!mandate.getAsBoolean()) {
        return;
      }
      Thread.sleep(20);
    }
    caches.obstacleToServices.ifPresent(
        reason -> LOG.warn("services-unavailable", "reason", reason));
    var _ = judgeAgents();
    if (whyBlind().isEmpty()) {
      planning.request();
      planning.start(this::replan);
      accounting.start(this::review);
      defaulting.start(this::writeDefaults);
      settings
          .sendersConfigMap()
          .map(name -> new SenderList(client, settings.namespace(), name, writes))
          .ifPresent(senders -> listing.start(() -> senders.publish(plan.nodeConfigs().values())));
      LOG.info("operator-started");
    } else {
      LOG.error("operator-waiting", "reason", whyBlind().orElse(""));
    }
    checking.start(this::check);
    while (mandate.getAsBoolean() && !outgrown) {
      Thread.sleep(200);
      checking.request();
      defaulting.request();
      listing.request();
      var _ = judgeAgents();
    }
  }

  private void check() {
    caches.examine();
    if (caches.obstacleToServices.isPresent() && retries.take()) {
      outgrown = ServiceCaches.areInSight(client);
    }
  }

  private void writeDefaults() {
    for (DefaultResource wanted : settings.defaults()) {
      Optional<List<? extends UserResource<?>>> stored =
          wanted.kind() == NodeGroupResource.class
              ? Optional.of(caches.nodeGroups.list())
              : caches.services.map(services -> services.pools.list());
      stored
          .flatMap(
              all ->
                  wanted.next(
                      all.stream()
                          .filter(each -> each.qualifiedName().equals(DefaultResource.NAME))
                          .findAny()))
          .ifPresent(resource -> writes.defaultResource(wanted.kind(), resource));
    }
  }

  private void review() {
    Outcome latest = outcome;
    accountant.review(latest.coverage, caches, judgeAgents());
    caches.services.ifPresent(services -> accountant.review(services, latest.grants));
  }

  Optional<String> whyBlind() {
    return caches.whyBlind();
  }

  private synchronized Map<String, Freshness> judgeAgents() {
    Map<String, Freshness> judged = caches.leases.judge(caches.nodeConfigs.list());
    if (!judged.equals(freshness)) {
      freshness = judged;
      changes.other();
    }
    return judged;
  }

  boolean hasPlanned() {
    return planned;
  }

  Optional<String> whyDead() {
    return caches.whyDead();
  }

  private void replan() {
    Optional<Runnable> due = bookkeeping;
    bookkeeping = Optional.empty();
    due.ifPresent(Runnable::run);
    Optional<List<BackendResource>> edits = changes.take();
    Optional<Settlement> last = settlement;
    // If a write fails, the retry resolves everything.
    settlement = Optional.empty();
    if (last.isEmpty() || edits.isEmpty() || !amend(last.get(), edits.get())) {
      resolve();
    }
  }

  /** False if it takes the resolver to tell what follows from the edits. */
  private boolean amend(Settlement last, List<BackendResource> edits) {
    List<ConfigSliceResource> slices = caches.slices.list();
    List<NodeConfigResource> nodes = caches.nodeConfigs.list();
    Optional<Settlement.Amendment> amendment = last.amend(edits, slices, nodes);
    if (amendment.isEmpty()) {
      return false;
    }
    if (edits.isEmpty()) {
      settlement = Optional.of(last);
      return true;
    }
    publication().publish(amendment.get().writes(), slices, nodes);
    bookkeeping =
        Optional.of(
            () -> {
              settlement = Optional.of(last.after(amendment.get()));
              plan = settlement.get().plan();
              conclude(plan.grants());
            });
    planning.request();
    return true;
  }

  /** Claims and slices span many resources, so no reconciler of a single one could decide them. */
  private void resolve() {
    var resources =
        new Resources(
            caches.healthChecks.list(),
            caches.backends.list(),
            caches.frontends.list(),
            caches.nodeGroups.list(),
            caches.nodes.list().stream().map(NodeFacts::of).toList(),
            caches.nodeConfigs.list(),
            caches.slices.list(),
            plan.slices(),
            Maps.filterValues(freshness, Freshness.EXPIRED::equals).keySet(),
            caches
                .services
                .map(services -> services.read(settings.services(), plan.grants()))
                .orElse(ServiceResources.NONE));
    Timer.Sample sample = Timer.start();
    plan = Resolver.resolve(resources);
    sample.stop(meters.resolving);
    listing.request();
    Map<Subject, Grant> published = Map.of();
    try {
      publication().publish(plan, resources.slices(), resources.nodeConfigs());
      published = plan.grants();
      settlement = Settlement.of(resources, plan);
    } finally {
      conclude(published);
    }
  }

  private Publication publication() {
    return new Publication(writes, caches.slices, caches.nodeConfigs);
  }

  private void conclude(Map<Subject, Grant> published) {
    outcome = new Outcome(outcome.coverage.next(plan), published);
    planned = true;
    accounting.request();
  }

  @Override
  public void close() {
    planning.close();
    accounting.close();
    checking.close();
    defaulting.close();
    listing.close();
    caches.close();
    meters.count(Map.of());
  }
}
