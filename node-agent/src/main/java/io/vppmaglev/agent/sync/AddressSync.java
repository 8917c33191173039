package io.vppmaglev.agent.sync;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.route.Forwarding;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.SyncReport.Outcome;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.agent.warmup.Warmup;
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
import java.util.function.LongSupplier;

/**
 * Brings addresses in VPP in line with a snapshot, and keeps track of how that went. For one thread
 * only.
 */
final class AddressSync {
  private static final Outcome WAITING = new SyncReport.Pending("waiting for first probe results");
  private static final Outcome HELD_BACK =
      new SyncReport.Pending("waiting for the API server to confirm the saved config");

  private final LongSupplier clock;
  private final Warmup warmup;
  private final Mirror mirror;
  private final Forwarding forwarding;
  private final Refusals refusals;
  private final FlushLedger ledger = new FlushLedger();
  private final ShareWatch shares = new ShareWatch();
  private final PlanRunner runner;
  private final Map<String, Outcome> outcomes = new HashMap<>();
  private final Set<IpAddress> waiting = new HashSet<>();
  private ImmutableListMultimap<IpAddress, String> frontends = ImmutableListMultimap.of();

  /**
   * What to sync from.
   *
   * @param provisional whether nothing may be taken away on the word of its config
   * @param only a frontend, if all other VIPs are to be left alone
   */
  record Basis(Snapshot snapshot, boolean provisional, Optional<String> only) {
    private boolean covers(String frontend) {
      return only.isEmpty() || only.get().equals(frontend);
    }
  }

  /**
   * What an address should be, and what its frontends are to say if the job does not get them
   * there.
   */
  private record Intent(List<DesiredVip> desired, PlanRunner.Job job, Outcome unfinished) {}

  AddressSync(
      LongSupplier clock,
      Warmup warmup,
      Mirror mirror,
      Forwarding forwarding,
      Refusals refusals,
      ChangeLog log) {
    this.clock = clock;
    this.warmup = warmup;
    this.mirror = mirror;
    this.forwarding = forwarding;
    this.refusals = refusals;
    runner = new PlanRunner(mirror, ledger, log);
  }

  void configure(Map<String, Frontend> configured) {
    frontends =
        Multimaps.index(
            configured.keySet(), name -> requireNonNull(configured.get(name)).listener().address());
    Set<VipKey> keys =
        configured.values().stream()
            .map(frontend -> VipKeys.of(frontend.listener()))
            .collect(toSet());
    ledger.retain(keys);
    shares.retain(keys);
    forgetOutcomes();
  }

  void forgetOutcomes() {
    outcomes.clear();
  }

  /** The addresses of the config. */
  Set<IpAddress> wanted() {
    return frontends.keySet();
  }

  /**
   * Those that wait for first results. Patience runs out without an event, so they need looking at.
   */
  Set<IpAddress> waiting() {
    return waiting;
  }

  /** Empty if the frontend has not been synced with this config and this connection. */
  Optional<Outcome> outcomeOf(String frontend) {
    return Optional.ofNullable(outcomes.get(frontend));
  }

  void sync(Dataplane vpp, Agenda.Turn turn, Basis basis) throws IOException {
    var intents = new ArrayList<Intent>();
    var jobs = new ArrayList<PlanRunner.Job>();
    for (IpAddress address : turn.addresses()) {
      intents.add(prepare(address, turn.scope(), basis, vpp.info().weighted()));
      jobs.add(intents.getLast().job);
      runner.begin(vpp, jobs.getLast());
    }
    runner.finish(vpp, jobs);
    for (Intent intent : intents) {
      conclude(intent, runner.settle(intent.job), basis);
    }
  }

  private Intent prepare(IpAddress address, Scope scope, Basis basis, boolean weighted) {
    long oldestAwaited = clock.getAsLong() - warmup.patience().toNanos();
    var desired = new ArrayList<DesiredVip>();
    for (String name : frontends.get(address)) {
      desired.add(
          DesiredVip.of(
              name, basis.snapshot, backend -> backend.probedSince() - oldestAwaited > 0));
    }
    Map<VipKey, HeldVip> held = mirror.at(address);
    AddressPlan full =
        AddressPlan.of(
            address,
            held,
            desired,
            vip -> basis.covers(vip.name()) && warmup.admits(vip.name(), vip.judged()),
            basis.only.isEmpty() && warmup.phase() == Phase.DONE,
            (present, vip) -> VipDiff.between(present, vip, ledger, weighted));
    AddressPlan plan = basis.provisional ? Caution.trim(full, held) : full;
    if (Reach.isEndedBy(plan, held)) {
      forwarding.withdrawNow(address);
    }
    return new Intent(
        desired,
        new PlanRunner.Job(address, plan, scope),
        (basis.provisional && !plan.equals(full)) ? HELD_BACK : WAITING);
  }

  private void conclude(Intent intent, PlanRunner.Result result, Basis basis) {
    IpAddress address = intent.job.address;
    AddressPlan plan = intent.job.plan;
    if (!intent.desired.isEmpty() || plan.removal().isEmpty()) {
      judgeRoute(address, intent.desired);
    }
    refusals.note(address, result.refusals().values());
    for (AddressPlan.Step step : plan.steps()) {
      boolean changed = !step.diff().makes().isEmpty() || !step.diff().breaks().isEmpty();
      mirror.find(step.vip().key()).ifPresent(vip -> shares.check(step.vip().name(), vip, changed));
    }
    frontends.get(address).stream()
        .filter(basis::covers)
        .forEach(
            name -> outcomes.put(name, result.outcomes().getOrDefault(name, intent.unfinished)));
    if (intent.desired.stream()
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
}
