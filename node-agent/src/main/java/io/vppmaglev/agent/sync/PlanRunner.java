package io.vppmaglev.agent.sync;

import com.google.common.collect.Maps;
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

/** Carries out the plan for one address: first what makes, then what breaks. */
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

  Result run(Dataplane vpp, IpAddress address, AddressPlan plan, Scope scope) throws IOException {
    var refusals = new HashMap<VipKey, String>();
    var undone = new HashSet<>(send(vpp, address, plan.makes(), scope, refusals));
    var breaks = new ArrayList<Change.ToVip>();
    for (AddressPlan.Step step : plan.steps()) {
      (refusals.containsKey(step.vip().key()) && wouldEmpty(step.vip()) ? undone : breaks)
          .addAll(step.diff().breaks());
    }
    breaks.addAll(plan.removal());
    undone.addAll(send(vpp, address, breaks, scope, refusals));

    var outcomes = new HashMap<String, Outcome>();
    for (AddressPlan.Step step : plan.steps()) {
      var open = new HashSet<>(step.diff().deferred());
      step.diff().breaks().stream()
          .filter(undone::contains)
          .flatMap(change -> serverOf(change).stream())
          .forEach(open::add);
      ledger.settle(step.vip(), open);
      String refusal = refusals.get(step.vip().key());
      if (refusal != null) {
        outcomes.put(step.vip().name(), new SyncReport.Refused(refusal));
      } else if (step.complete()) {
        outcomes.put(step.vip().name(), new SyncReport.Programmed());
      }
    }
    return new Result(outcomes, refusals);
  }

  /** Whether none of the servers that are to have traffic has got it. */
  private boolean wouldEmpty(DesiredVip vip) {
    Set<IpAddress> wanted =
        Maps.filterValues(vip.servers(), server -> server.weight() > 0).keySet();
    return !wanted.isEmpty()
        && mirror
            .find(vip.key())
            .filter(held -> wanted.stream().anyMatch(server -> held.server(server).weight() > 0))
            .isEmpty();
  }

  /** Returns the changes that VPP refused. */
  private Set<Change.ToVip> send(
      Dataplane vpp,
      IpAddress address,
      List<Change.ToVip> changes,
      Scope scope,
      Map<VipKey, String> reasons)
      throws IOException {
    if (changes.isEmpty()) {
      return Set.of();
    }
    var refused = new HashSet<Change.ToVip>();
    for (Refusal refusal : vpp.apply(changes)) {
      if (refusal.change() instanceof Change.ToVip change && !isAlreadyGone(refusal)) {
        refused.add(change);
        reasons.putIfAbsent(
            change.vip(),
            "VPP refused "
                + serverOf(change).map(server -> "server " + server + " of ").orElse("")
                + change.vip()
                + ": "
                + refusal.reason());
      }
    }
    List<Change.ToVip> taken =
        changes.stream().filter(change -> !refused.contains(change)).toList();
    Map<VipKey, HeldVip> before = mirror.at(address);
    mirror.record(address, taken);
    taken.forEach(change -> log.record(scope, change, before));
    return refused;
  }

  private static boolean isAlreadyGone(Refusal refusal) {
    return refusal.code() == Refusal.NO_SUCH_ENTRY
        && (refusal.change() instanceof Change.DeleteServer
            || refusal.change() instanceof Change.DeleteVip);
  }

  private static Optional<IpAddress> serverOf(Change.ToVip change) {
    return switch (change) {
      case Change.AddServer add -> Optional.of(new IpAddress(add.server()));
      case Change.SetWeight set -> Optional.of(new IpAddress(set.server()));
      case Change.DeleteServer delete -> Optional.of(new IpAddress(delete.server()));
      case Change.AddVip _, Change.DeleteVip _ -> Optional.empty();
    };
  }
}
