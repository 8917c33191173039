package io.vppmaglev.agent.sync;

import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.SyncReport.Outcome;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.Refusal;
import io.vppmaglev.vpp.VipKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Carries out the plans for some addresses in two round trips: first all that makes, then all that
 * breaks.
 */
final class PlanRunner {
  private final Mirror mirror;
  private final FlushLedger ledger;
  private final ChangeLog log;

  /**
   * What came of a plan.
   *
   * @param outcomes by frontend, for those that the plan had a step for
   * @param refusals the first that VPP gave for each VIP, unwanted ones included
   */
  record Result(Map<String, Outcome> outcomes, Map<VipKey, String> refusals) {}

  PlanRunner(Mirror mirror, FlushLedger ledger, ChangeLog log) {
    this.mirror = mirror;
    this.ledger = ledger;
    this.log = log;
  }

  /** One address's plan, and how far it has got. */
  static final class Job {
    final IpAddress address;
    final AddressPlan plan;
    private final Scope scope;
    private final Map<VipKey, String> refusals = new HashMap<>();
    private final Set<Change.ToVip> undone = new HashSet<>();
    private List<Change.ToVip> shipped = List.of();
    private Dataplane.Pending pending = List::of;

    Job(IpAddress address, AddressPlan plan, Scope scope) {
      this.address = address;
      this.plan = plan;
      this.scope = scope;
    }
  }

  /**
   * Sends what a job makes, so that VPP works while the next is planned. Each address may have one
   * job.
   */
  void begin(Dataplane vpp, Job job) throws IOException {
    ship(vpp, job, job.plan.makes());
  }

  /** Waits for all that the jobs make, and only then sends what they break. */
  void finish(Dataplane vpp, List<Job> jobs) throws IOException {
    receive(jobs);
    for (Job job : jobs) {
      ship(vpp, job, breaks(job));
    }
    receive(jobs);
  }

  private List<Change.ToVip> breaks(Job job) {
    var breaks = new ArrayList<Change.ToVip>();
    for (AddressPlan.Step step : job.plan.steps()) {
      (!job.refusals.isEmpty()
                  && job.refusals.containsKey(step.vip().key())
                  && wouldEmpty(step.vip())
              ? job.undone
              : breaks)
          .addAll(step.diff().breaks());
    }
    breaks.addAll(job.plan.removal());
    return breaks;
  }

  /** Call this once for each job that has run. */
  Result settle(Job job) {
    var outcomes = new HashMap<String, Outcome>();
    for (AddressPlan.Step step : job.plan.steps()) {
      var open = new HashSet<>(step.diff().deferred());
      step.diff().breaks().stream()
          .filter(job.undone::contains)
          .flatMap(change -> serverOf(change).stream())
          .forEach(open::add);
      ledger.settle(step.vip(), open);
      String refusal = job.refusals.get(step.vip().key());
      if (refusal != null) {
        outcomes.put(step.vip().name(), new SyncReport.Refused(refusal));
      } else if (step.complete()) {
        outcomes.put(step.vip().name(), new SyncReport.Programmed());
      }
    }
    return new Result(outcomes, job.refusals);
  }

  /** Whether none of the servers that are to have traffic has got it. */
  private boolean wouldEmpty(DesiredVip vip) {
    Set<IpAddress> wanted = vip.serving();
    return !wanted.isEmpty()
        && mirror
            .find(vip.key())
            .filter(held -> wanted.stream().anyMatch(server -> held.server(server).weight() > 0))
            .isEmpty();
  }

  private static void ship(Dataplane vpp, Job job, List<Change.ToVip> changes) throws IOException {
    job.shipped = changes;
    if (!changes.isEmpty()) {
      job.pending = vpp.submit(changes);
    }
  }

  private void receive(List<Job> jobs) throws IOException {
    for (Job job : jobs) {
      if (!job.shipped.isEmpty()) {
        var refused = new HashMap<Change, Refusal>();
        for (Refusal refusal : job.pending.await()) {
          if (!isAlreadyGone(refusal)) {
            refused.putIfAbsent(refusal.change(), refusal);
          }
        }
        note(job, refused);
      }
    }
  }

  private void note(Job job, Map<Change, Refusal> refused) {
    var taken = new ArrayList<Change.ToVip>();
    for (Change.ToVip change : job.shipped) {
      Refusal refusal = refused.isEmpty() ? null : refused.get(change);
      if (refusal == null) {
        taken.add(change);
      } else {
        job.undone.add(change);
        job.refusals.putIfAbsent(
            change.vip(),
            "VPP refused "
                + serverOf(change).map(server -> "server " + server + " of ").orElse("")
                + change.vip()
                + ": "
                + refusal.reason());
      }
    }
    Map<VipKey, HeldVip> before = mirror.at(job.address);
    taken.forEach(change -> log.record(job.scope, change, before));
    mirror.record(job.address, taken);
  }

  private static boolean isAlreadyGone(Refusal refusal) {
    return refusal.code() == Refusal.NO_SUCH_ENTRY
        && (refusal.change() instanceof Change.DeleteServer
            || refusal.change() instanceof Change.DeleteVip);
  }

  static Optional<IpAddress> serverOf(Change.ToVip change) {
    return switch (change) {
      case Change.AddServer add -> Optional.of(new IpAddress(add.server()));
      case Change.SetWeight set -> Optional.of(new IpAddress(set.server()));
      case Change.DeleteServer delete -> Optional.of(new IpAddress(delete.server()));
      case Change.AddVip _, Change.DeleteVip _ -> Optional.empty();
    };
  }
}
