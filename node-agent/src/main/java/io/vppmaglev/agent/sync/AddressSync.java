package io.vppmaglev.agent.sync;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.route.Forwarding;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.SyncReport.Outcome;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.agent.warmup.Warmup;
import io.vppmaglev.core.config.FailOpen;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.failover.Reachability;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.VipKey;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Brings addresses in VPP in line with a snapshot, and keeps track of how that went. For one thread
 * only.
 */
final class AddressSync implements AutoCloseable {
  private static final Outcome WAITING = new SyncReport.Pending("waiting for first probe results");
  private static final Outcome HELD_BACK =
      new SyncReport.Pending("waiting for the API server to confirm the saved config");

  private final SyncContext context;
  private final Warmup warmup;
  private final Mirror mirror;
  private final Forwarding forwarding;
  private final Refusals refusals;
  private final RefusedVips refused;
  private final DrainTimers drains;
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
    private boolean isRouted(IpAddress server) {
      return snapshot.reachability(server) == Reachability.ROUTED;
    }

    private Duration flowTimeout() {
      return snapshot.config().lb().flowTimeout();
    }

    private boolean covers(String frontend) {
      return only.isEmpty() || only.get().equals(frontend);
    }
  }

  /**
   * What an address should be, and what its frontends are to say if the job does not get them
   * there.
   */
  private record Intent(
      List<DesiredVip> desired,
      PlanRunner.Job job,
      Outcome unfinished,
      Map<String, Outcome> obstacles) {}

  AddressSync(
      SyncContext context,
      Warmup warmup,
      Mirror mirror,
      Forwarding forwarding,
      Refusals refusals,
      RefusedVips refused) {
    this.context = context;
    this.refused = refused;
    drains = new DrainTimers(context);
    this.warmup = warmup;
    this.mirror = mirror;
    this.forwarding = forwarding;
    this.refusals = refusals;
    runner = new PlanRunner(mirror, ledger, new ChangeLog(context.registry()));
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
    refused.retain(keys);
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
   * Those that need looking at although no event says so: patience runs out, drains end, and probes
   * that change no verdict confirm one.
   */
  Set<IpAddress> takeDue() {
    return Sets.union(waiting, drains.takeDue());
  }

  /** Call this once every address has been synced. */
  void swept() {
    drains.retain(wanted());
  }

  /** Does not wait for the disk. */
  void save() {
    drains.save();
  }

  /** Empty if the frontend has not been synced with this config and this connection. */
  Optional<Outcome> outcomeOf(String frontend) {
    return Optional.ofNullable(outcomes.get(frontend));
  }

  void sync(Dataplane vpp, VppSession session, Agenda.Turn turn, Basis basis) throws IOException {
    session.vipAddresses.examine(
        vpp, turn.addresses().stream().filter(frontends::containsKey).toList());
    var intents = new ArrayList<Intent>();
    var jobs = new ArrayList<PlanRunner.Job>();
    for (IpAddress address : turn.addresses()) {
      intents.add(prepare(vpp, session, address, turn.scope(), basis));
      jobs.add(intents.getLast().job);
      runner.begin(vpp, jobs.getLast());
    }
    runner.finish(vpp, jobs);
    for (Intent intent : intents) {
      conclude(intent, runner.settle(intent.job), basis);
    }
  }

  private Intent prepare(
      Dataplane vpp, VppSession session, IpAddress address, Scope scope, Basis basis)
      throws IOException {
    long oldestAwaited = context.clock().getAsLong() - warmup.patience().toNanos();
    Map<VipKey, HeldVip> held = mirror.at(address);
    var desired = new ArrayList<DesiredVip>();
    for (String name : frontends.get(address)) {
      desired.add(
          DesiredVip.of(
              name,
              basis.snapshot,
              backend -> backend.probedSince() - oldestAwaited > 0,
              carrying(held, basis.snapshot.frontend(name))));
    }
    Predicate<DesiredVip> writable =
        vip -> basis.covers(vip.name()) && warmup.admits(vip.name(), vip.judged());
    var admission = new VipAdmission(vpp, session, refused, address);
    admission.admit(desired, writable);
    AddressPlan full =
        AddressPlan.of(
            address,
            held,
            admission.vips,
            writable.and(vip -> !admission.frozen.contains(vip.name())),
            basis.only.isEmpty() && warmup.phase() == Phase.DONE,
            (present, vip) ->
                VipDiff.between(
                    present,
                    vip,
                    server -> isFlushDue(present, vip, server, basis),
                    vpp.info().weighted()));
    AddressPlan plan = basis.provisional ? Caution.trim(full, held) : full;
    admission.spend(plan);
    if (Reach.isEndedBy(plan, held, basis::isRouted)) {
      forwarding.withdrawNow(address);
    }
    return new Intent(
        desired,
        new PlanRunner.Job(address, plan, scope),
        (basis.provisional && !plan.equals(full)) ? HELD_BACK : WAITING,
        admission.obstacles);
  }

  /** The servers that get a frontend's traffic now, or that of a VIP which it is to replace. */
  private static Set<IpAddress> carrying(Map<VipKey, HeldVip> held, Frontend frontend) {
    VipKey key = VipKeys.of(frontend.listener());
    HeldVip own = held.get(key);
    return own != null
        ? own.serving()
        : held.values().stream()
            .filter(vip -> vip.key().allPorts() != key.allPorts())
            .flatMap(vip -> vip.serving().stream())
            .collect(toSet());
  }

  private boolean isFlushDue(HeldVip held, DesiredVip vip, IpAddress address, Basis basis) {
    DesiredServer server = vip.servers().get(address);
    return (server != null
            && (ledger.isDue(held, address, server)
                || hasFlowsToLose(held, address, server, DesiredServer.Eviction.DUE)))
        || drains.isOver(held, vip, address, basis.flowTimeout());
  }

  private static boolean hasFlowsToLose(
      HeldVip held, IpAddress address, DesiredServer server, DesiredServer.Eviction eviction) {
    return server.eviction() == eviction
        && server.weight() == 0
        && held.server(address).mayHaveFlows();
  }

  private void conclude(Intent intent, PlanRunner.Result result, Basis basis) {
    IpAddress address = intent.job.address;
    AddressPlan plan = intent.job.plan;
    if (!intent.desired.isEmpty() || plan.removal().isEmpty()) {
      judgeRoute(address, intent.desired, basis);
    }
    refusals.note(address, result.refusals().values());
    refused.note(
        address,
        intent.obstacles.values().stream()
            .flatMap(
                outcome ->
                    outcome instanceof SyncReport.Refused(var reason)
                        ? Stream.of(reason)
                        : Stream.empty())
            .toList());
    drains.update(address, intent.desired, mirror.at(address), basis.flowTimeout());
    for (AddressPlan.Step step : plan.steps()) {
      boolean changed = !step.diff().makes().isEmpty() || !step.diff().breaks().isEmpty();
      mirror.find(step.vip().key()).ifPresent(vip -> shares.check(step.vip().name(), vip, changed));
    }
    frontends.get(address).stream()
        .filter(basis::covers)
        .forEach(
            name ->
                outcomes.put(
                    name,
                    intent.obstacles.getOrDefault(
                        name, result.outcomes().getOrDefault(name, intent.unfinished))));
    if (intent.desired.stream().anyMatch(this::isWaiting)) {
      waiting.add(address);
    } else {
      waiting.remove(address);
    }
  }

  private boolean isWaiting(DesiredVip vip) {
    Outcome outcome = outcomes.get(vip.name());
    return vip.waiting()
        || WAITING.equals(outcome)
        || VipAdmission.SERVERS_IN_THE_WAY.equals(outcome)
        || (vip.frontend().options().failOpen() == FailOpen.LAST_SERVING
            && mirror
                .find(vip.key())
                .filter(
                    held ->
                        vip.servers().entrySet().stream()
                            .anyMatch(
                                each ->
                                    hasFlowsToLose(
                                        held,
                                        each.getKey(),
                                        each.getValue(),
                                        DesiredServer.Eviction.UNCONFIRMED)))
                .isPresent());
  }

  /** An address that the warmup has yet to release keeps the route that it has, or has not. */
  private void judgeRoute(IpAddress address, List<DesiredVip> desired, Basis basis) {
    boolean released =
        warmup.phase() == Phase.DONE
            || (!desired.isEmpty()
                && desired.stream().allMatch(vip -> warmup.hasReleased(vip.name())));
    if (released || forwarding.hasStanceOn(address)) {
      forwarding.set(
          address,
          Reach.of(
              mirror.at(address), desired, basis::isRouted, released && refusals.conf().isEmpty()));
    }
  }

  @Override
  public void close() {
    drains.close();
  }
}
