package io.vppmaglev.agent.sync;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.vppmaglev.agent.health.RequestException;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.health.Update;
import io.vppmaglev.agent.health.VppFacts;
import io.vppmaglev.agent.route.Forwarding;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.SyncReport.Outcome;
import io.vppmaglev.agent.source.VppWarning;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.agent.warmup.Warmup;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.LbListing;
import io.vppmaglev.vpp.VipKey;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** Decides when VPP is read, and when each address is synced. For one thread only. */
final class Reconciler implements AutoCloseable {
  private static final Log LOG = Log.of(Reconciler.class);
  private static final long MEMORY_INTERVAL = SECONDS.toNanos(1);

  /** What was refused is tried again once VPP has so much more room. */
  private static final long WORTH_A_RETRY = 1 << 20;

  /**
   * So many frontends that a new config changes go ahead of its sweep. More would hold up
   * failovers.
   */
  private static final int MOST_AHEAD = 64;

  private final SyncContext context;
  private final LongSupplier clock;
  private final Predicate<Config> provisional;
  private final Warmup warmup;
  private final Mirror mirror;
  private final Forwarding forwarding;

  private final ConfSync conf;
  private final Agenda agenda = new Agenda();
  private final Refusals refusals;
  private final AddressSync addresses;
  private final RefusedVips refused;
  private VppSession session;

  /**
   * The latest, with the facts that are known here, which reach the health thread a moment later.
   */
  private Snapshot snapshot;

  private boolean tracking;
  private List<VppWarning> warnings = List.of();
  private long memorySeenAt;
  private Phase sweptIn = Phase.HANDS_OFF;
  private boolean sweepWanted = true;
  private boolean wasProvisional;
  private long sweptAt;

  /** The last report, by its reason for what is pending, until anything happens. */
  private final Map<Outcome, SyncReport> standing = new HashMap<>();

  Reconciler(
      Snapshot first,
      SyncContext context,
      Warmup warmup,
      Mirror mirror,
      Forwarding forwarding,
      ConfSync conf) {
    this.context = context;
    provisional = context.provisional();
    clock = context.clock();
    this.conf = conf;
    this.snapshot = first;
    this.warmup = warmup;
    this.mirror = mirror;
    this.forwarding = forwarding;
    refusals = new Refusals(clock);
    memorySeenAt = clock.getAsLong();
    refused = new RefusedVips(context.state());
    session = new VppSession(context, mirror);
    addresses = new AddressSync(context, warmup, mirror, forwarding, refusals, refused);
    warmup.configure(first.config().lb());
  }

  void accept(Update update) {
    standing.clear();
    Snapshot earlier = snapshot;
    snapshot = update.snapshot().with(earlier.facts());
    tracking &= snapshot.hasConfigOf(earlier);
    boolean isProvisional = provisional.test(snapshot.config());
    // What was held back is due on every address, however little the confirmed config differs.
    boolean confirmed = wasProvisional && !isProvisional;
    wasProvisional = isProvisional;
    if (update.reconfigured() || confirmed) {
      addresses.configure(snapshot.config().frontends());
      sweepWanted = true;
      agenda.prefer(
          snapshot.frontendsChangedSince(earlier).limit(MOST_AHEAD).map(this::addressOf).toList());
    } else {
      update.frontends().forEach(name -> agenda.hurry(Set.of(addressOf(name))));
    }
  }

  /** Asks for a full sync, starting with the next step. */
  void sweep() {
    session.routes.doubt();
    sweepWanted = true;
  }

  void disconnected() {
    session = new VppSession(context, mirror);
    tracking = false;
    refused.beginRefill();
    conf.forget();
    addresses.forgetOutcomes();
    standing.clear();
    sweepWanted = true;
  }

  /** Does some of the work that is due. Returns whether it has caught up. */
  boolean step(Dataplane vpp) throws IOException {
    if (warmup.advance() == Phase.HANDS_OFF) {
      return true;
    }
    boolean timerDue =
        clock.getAsLong() - sweptAt >= snapshot.config().lb().syncInterval().toNanos();
    boolean sweepBegun =
        sweepWanted || sweptIn != warmup.phase() || (timerDue && !agenda.isSweeping());
    if (sweepBegun) {
      read(vpp);
      if (sweptIn == Phase.HANDS_OFF) {
        // Every backend's first result has made its addresses urgent, and so none is.
        agenda.calm();
      }
      agenda.beginSweep(addresses.wanted(), Sets.union(mirror.addresses(), refusals.addresses()));
      sweepWanted = false;
      sweptIn = warmup.phase();
      sweptAt = clock.getAsLong();
    } else if (!agenda.isSweeping()) {
      agenda.hurry(addresses.takeDue());
      watchMemory();
      if (refusals.takeRetry()) {
        read(vpp);
        agenda.hurry(refusals.addresses());
      }
    }
    if (!mirror.isRead()) {
      agenda.clear();
      return true;
    }
    watchRoutes(vpp);
    boolean sweeping = agenda.isSweeping();
    for (Agenda.Turn turn : agenda.next()) {
      sync(vpp, turn, Optional.empty());
    }
    if ((sweeping || sweepBegun) && !agenda.isSweeping() && sweptIn == Phase.DONE) {
      forwarding.nothingBut(mirror.addresses());
      addresses.swept();
      sweepWanted |= refused.endRefill();
    }
    session.pins.sync(vpp, mirror.census());
    addresses.save();
    refused.save();
    warmup.finishIfReleased(snapshot.config().frontends().keySet());
    return !agenda.isSweeping() && !sweepWanted && sweptIn == warmup.phase();
  }

  /** Reads VPP and syncs one frontend, leaving all other VIPs alone. */
  Outcome syncOnly(Dataplane vpp, String frontend) throws IOException {
    IpAddress address = addressOf(frontend);
    read(vpp);
    if (!mirror.isRead()) {
      return new SyncReport.Refused(VppSession.TOO_LARGE.message());
    }
    watchRoutes(vpp);
    sync(vpp, new Agenda.Turn(List.of(address), Scope.VIP), Optional.of(frontend));
    return addresses.outcomeOf(frontend).orElseThrow();
  }

  /** Where each frontend stands; those without an outcome are pending for the given reason. */
  SyncReport report(Outcome pending) {
    Optional<Outcome> refused = refusals.conf().map(SyncReport.Refused::new);
    standing.keySet().retainAll(Set.of(pending));
    return standing.computeIfAbsent(
        pending,
        _ ->
            new SyncReport(
                snapshot.config(),
                Maps.toMap(
                    snapshot.config().frontends().keySet(),
                    name -> addresses.outcomeOf(name).map(refused::orElse).orElse(pending))));
  }

  Optional<String> anyRefusal() {
    return refusals.any().or(refused::any);
  }

  /** The trouble that stands. Each is logged when it first appears. */
  List<VppWarning> warnings() {
    List<VppWarning> latest = session.warnings();
    latest.stream()
        .filter(warning -> !warnings.contains(warning))
        .forEach(
            warning ->
                LOG.error("vpp-warning", "kind", warning.kind(), "warning", warning.message()));
    warnings = latest;
    return latest;
  }

  /** Reads VPP again if the index of a VIP is unknown, and gives them all. */
  Optional<Map<VipKey, Integer>> indexes(Dataplane vpp) throws IOException {
    if (mirror.indexes().isEmpty() && !session.isTooLarge()) {
      var _ = session.list(vpp);
    }
    return mirror.indexes();
  }

  private void read(Dataplane vpp) throws IOException {
    standing.clear();
    Optional<LbListing> listing = session.list(vpp);
    session.budget.observe();
    session.vipAddresses.doubt();
    // The settings that VPP forwards with may be newer than a provisional config's.
    if (!provisional.test(snapshot.config())
        || refusals.conf().isPresent()
        || (mirror.isRead() && mirror.addresses().isEmpty())) {
      LbSettings lb = snapshot.config().lb();
      Optional<String> refusal =
          conf.sync(
              vpp,
              lb,
              session.flowTables.choose(vpp, lb.stickyBucketsPerCore(), this::missingVipBytes));
      // No route is added while the settings are refused, so every address needs another look.
      sweepWanted |= refusal.isEmpty() && refusals.conf().isPresent();
      refusals.noteConf(refusal);
      if (listing.map(LbListing::hasGarbage).orElse(true)) {
        conf.collectGarbage(vpp);
      }
    }
    learn(new VppFacts(snapshot.facts().unreachable(), ServingHistory.next(snapshot, mirror)));
  }

  private long missingVipBytes() {
    return snapshot.config().frontends().values().stream()
        .filter(
            frontend ->
                mirror.find(VipKeys.of(frontend.listener())).isEmpty()
                    && !refused.isAbsent(VipKeys.of(frontend.listener())))
        .mapToLong(frontend -> MemoryCost.of(frontend).heap())
        .sum();
  }

  private void watchRoutes(Dataplane vpp) throws IOException {
    boolean retracked = !tracking;
    if (retracked) {
      session.routes.track(
          snapshot.backends().stream()
              .map(backend -> backend.backend().address())
              .filter(address -> !snapshot.isVip(address))
              .collect(toSet()));
      tracking = true;
    }
    if (session.routes.poll(vpp, snapshot.config().lb().syncInterval()) || retracked) {
      learn(new VppFacts(session.routes.unreachable(), snapshot.facts().serving()));
    }
  }

  private void learn(VppFacts facts) {
    if (!facts.equals(snapshot.facts())) {
      if (!facts.unreachable().equals(snapshot.facts().unreachable())) {
        // New routes may have new next hops.
        session.vipAddresses.doubt();
      }
      agenda.hurry(snapshot.frontendsAffectedBy(facts).stream().map(this::addressOf).toList());
      snapshot = snapshot.with(facts);
      context.facts().accept(facts);
    }
  }

  private void watchMemory() {
    if (clock.getAsLong() - memorySeenAt >= MEMORY_INTERVAL) {
      memorySeenAt = clock.getAsLong();
      long before = session.budget.room();
      session.budget.observe();
      if (session.budget.room() - before >= WORTH_A_RETRY) {
        agenda.prefer(refused.addresses());
      }
    }
  }

  private void sync(Dataplane vpp, Agenda.Turn turn, Optional<String> only) throws IOException {
    standing.clear();
    addresses.sync(
        vpp,
        session,
        turn,
        new AddressSync.Basis(snapshot, provisional.test(snapshot.config()), only));
  }

  private IpAddress addressOf(String frontend) {
    return RequestException.find("frontend", frontend, snapshot.config().frontends())
        .listener()
        .address();
  }

  @Override
  public void close() {
    addresses.close();
    refused.close();
  }
}
