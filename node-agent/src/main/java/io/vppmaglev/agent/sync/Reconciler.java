package io.vppmaglev.agent.sync;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import io.micrometer.core.instrument.MeterRegistry;
import io.vppmaglev.agent.health.RequestException;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.health.Update;
import io.vppmaglev.agent.route.Forwarding;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.SyncReport.Outcome;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.agent.warmup.Warmup;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.VipKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** Decides when each address is synced, and keeps track of how that went. For one thread only. */
final class Reconciler {

  private static final Outcome WAITING = new SyncReport.Pending("waiting for first probe results");

  private static final Outcome HELD_BACK =
      new SyncReport.Pending("waiting for the API server to confirm the saved config");

  /**
   * So many frontends that a new config changes go ahead of its sweep. More would hold up
   * failovers.
   */
  private static final int MOST_AHEAD = 64;

  private final LongSupplier clock;
  private final Predicate<Config> provisional;
  private final Warmup warmup;
  private final Mirror mirror;
  private final Forwarding forwarding;
  private final FlushLedger ledger = new FlushLedger();
  private final ShareWatch shares = new ShareWatch();
  private final ConfSync conf;
  private final Agenda agenda = new Agenda();
  private final PlanRunner runner;
  private final Refusals refusals;
  private final Map<String, Outcome> outcomes = new HashMap<>();
  private final Set<IpAddress> waiting = new HashSet<>();
  private Snapshot snapshot;
  private ImmutableListMultimap<IpAddress, String> frontends = ImmutableListMultimap.of();
  private Phase sweptIn = Phase.HANDS_OFF;
  private boolean sweepWanted = true;
  private boolean wasProvisional;
  private long sweptAt;

  Reconciler(
      Snapshot first,
      LongSupplier clock,
      Warmup warmup,
      Mirror mirror,
      Forwarding forwarding,
      ConfSync conf,
      MeterRegistry registry,
      Predicate<Config> provisional) {
    this.provisional = provisional;
    this.conf = conf;
    this.snapshot = first;
    this.clock = clock;
    this.warmup = warmup;
    this.mirror = mirror;
    this.forwarding = forwarding;
    runner = new PlanRunner(mirror, ledger, new ChangeLog(registry));
    refusals = new Refusals(clock);
    warmup.configure(first.config().lb());
  }

  void accept(Update update) {
    Snapshot earlier = snapshot;
    snapshot = update.snapshot();
    boolean isProvisional = provisional.test(snapshot.config());
    // What was held back is due on every address, however little the confirmed config differs.
    boolean confirmed = wasProvisional && !isProvisional;
    wasProvisional = isProvisional;
    Map<String, Frontend> configured = snapshot.config().frontends();
    if (update.reconfigured() || confirmed) {
      frontends = Multimaps.index(configured.keySet(), this::addressOf);
      Set<VipKey> keys =
          configured.values().stream()
              .map(frontend -> VipKeys.of(frontend.listener()))
              .collect(toSet());
      ledger.retain(keys);
      shares.retain(keys);
      outcomes.clear();
      sweepWanted = true;
      agenda.prefer(
          snapshot.frontendsChangedSince(earlier).limit(MOST_AHEAD).map(this::addressOf).toList());
    } else {
      update.frontends().forEach(name -> agenda.hurry(Set.of(addressOf(name))));
    }
  }

  /** Asks for a full sync, starting with the next step. */
  void sweep() {
    sweepWanted = true;
  }

  void disconnected() {
    mirror.forget();
    conf.forget();
    outcomes.clear();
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
      agenda.beginSweep(frontends.keySet(), Sets.union(mirror.addresses(), refusals.addresses()));
      sweepWanted = false;
      sweptIn = warmup.phase();
      sweptAt = clock.getAsLong();
    } else if (!agenda.isSweeping()) {
      agenda.hurry(waiting);
      if (refusals.takeRetry()) {
        read(vpp);
        agenda.hurry(refusals.addresses());
      }
    }
    boolean sweeping = agenda.isSweeping();
    for (Agenda.Turn turn : agenda.next()) {
      sync(vpp, turn.addresses(), turn.scope(), Optional.empty());
    }
    if ((sweeping || sweepBegun) && !agenda.isSweeping() && sweptIn == Phase.DONE) {
      forwarding.nothingBut(mirror.addresses());
    }
    warmup.finishIfReleased(snapshot.config().frontends().keySet());
    return !agenda.isSweeping() && sweptIn == warmup.phase();
  }

  /** Reads VPP and syncs one frontend, leaving all other VIPs alone. */
  Outcome syncOnly(Dataplane vpp, String frontend) throws IOException {
    IpAddress address = addressOf(frontend);
    read(vpp);
    sync(vpp, List.of(address), Scope.VIP, Optional.of(frontend));
    return outcomes.getOrDefault(frontend, WAITING);
  }

  /** Where each frontend stands; those without an outcome are pending for the given reason. */
  SyncReport report(Outcome pending) {
    Function<String, Outcome> outcome =
        name ->
            outcomes.containsKey(name)
                ? refusals.conf().<Outcome>map(SyncReport.Refused::new).orElse(outcomes.get(name))
                : pending;
    return new SyncReport(
        snapshot.config(), Maps.toMap(snapshot.config().frontends().keySet(), outcome::apply));
  }

  Optional<String> anyRefusal() {
    return refusals.any();
  }

  private void read(Dataplane vpp) throws IOException {
    // The settings that VPP forwards with may be newer than a provisional config's.
    if (!provisional.test(snapshot.config())
        || refusals.conf().isPresent()
        || vpp.vips().isEmpty()) {
      Optional<String> refusal = conf.sync(vpp, snapshot.config().lb());
      // No route is added while the settings are refused, so every address needs another look.
      sweepWanted |= refusal.isEmpty() && refusals.conf().isPresent();
      refusals.noteConf(refusal);
    }
    mirror.replace(vpp.vips());
  }

  /**
   * What an address should be, and what its frontends are to say if the job does not get them
   * there.
   */
  private record Intent(List<DesiredVip> desired, PlanRunner.Job job, Outcome unfinished) {}

  private void sync(Dataplane vpp, List<IpAddress> addresses, Scope scope, Optional<String> only)
      throws IOException {
    var intents = new ArrayList<Intent>();
    var jobs = new ArrayList<PlanRunner.Job>();
    for (IpAddress address : addresses) {
      intents.add(prepare(vpp, address, scope, only));
      jobs.add(intents.getLast().job);
    }
    runner.run(vpp, jobs);
    for (Intent intent : intents) {
      conclude(intent, runner.settle(intent.job), only);
    }
  }

  private Intent prepare(Dataplane vpp, IpAddress address, Scope scope, Optional<String> only) {
    Predicate<String> chosen = name -> only.map(name::equals).orElse(true);
    long oldestAwaited = clock.getAsLong() - warmup.patience().toNanos();
    var desired = new ArrayList<DesiredVip>();
    for (String name : frontends.get(address)) {
      desired.add(
          DesiredVip.of(name, snapshot, backend -> backend.probedSince() - oldestAwaited > 0));
    }
    AddressPlan full =
        AddressPlan.of(
            address,
            mirror.at(address),
            desired,
            vip -> chosen.test(vip.name()) && warmup.admits(vip.name(), vip.judged()),
            only.isEmpty() && warmup.phase() == Phase.DONE,
            (held, vip) -> VipDiff.between(held, vip, ledger, vpp.info().weighted()));
    boolean cautious = provisional.test(snapshot.config());
    AddressPlan plan = cautious ? Caution.trim(full, mirror.at(address)) : full;
    Outcome unfinished = (cautious && !plan.equals(full)) ? HELD_BACK : WAITING;
    if (Reach.isEndedBy(plan, mirror.at(address))) {
      forwarding.withdrawNow(address);
    }
    return new Intent(desired, new PlanRunner.Job(address, plan, scope), unfinished);
  }

  private void conclude(Intent intent, PlanRunner.Result result, Optional<String> only) {
    IpAddress address = intent.job.address;
    AddressPlan plan = intent.job.plan;
    List<DesiredVip> desired = intent.desired;
    if (!desired.isEmpty() || plan.removal().isEmpty()) {
      judgeRoute(address, desired);
    }
    refusals.note(address, result.refusals().values());
    for (AddressPlan.Step step : plan.steps()) {
      boolean changed = !step.diff().makes().isEmpty() || !step.diff().breaks().isEmpty();
      mirror.find(step.vip().key()).ifPresent(vip -> shares.check(step.vip().name(), vip, changed));
    }
    frontends.get(address).stream()
        .filter(name -> only.map(name::equals).orElse(true))
        .forEach(
            name -> outcomes.put(name, result.outcomes().getOrDefault(name, intent.unfinished)));
    // Patience runs out without an event, so these are looked at on every step.
    if (desired.stream()
        .anyMatch(vip -> vip.waiting() || WAITING.equals(outcomes.get(vip.name())))) {
      waiting.add(address);
    } else {
      waiting.remove(address);
    }
  }

  /** An address that the warmup has yet to release keeps the route that it has, or has not. */
  private void judgeRoute(IpAddress address, List<DesiredVip> desired) {
    boolean released =
        warmup.phase() == Phase.DONE
            || (!desired.isEmpty()
                && desired.stream().allMatch(vip -> warmup.hasReleased(vip.name())));
    if (released || forwarding.hasStanceOn(address)) {
      forwarding.set(
          address, Reach.of(mirror.at(address), desired, released && refusals.conf().isEmpty()));
    }
  }

  private IpAddress addressOf(String frontend) {
    return RequestException.find("frontend", frontend, snapshot.config().frontends())
        .listener()
        .address();
  }
}
