package io.vppmaglev.agent.sync;

import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * What to do on one address. Its VIPs are planned together because VPP ties them together: they
 * share one encapsulation, and an all-port VIP tolerates no other.
 *
 * @param teardown what must go before the desired VIPs can exist
 * @param steps one for each desired VIP that can be written now
 * @param removal VIPs that are no longer wanted and in nobody's way; sent last
 */
record AddressPlan(List<Change.ToVip> teardown, List<Step> steps, List<Change.ToVip> removal) {
  private static final Comparator<HeldVip> ORDER =
      Comparator.<HeldVip>comparingInt(vip -> vip.key().prefixLength())
          .thenComparingInt(vip -> vip.key().protocol())
          .thenComparingInt(vip -> vip.key().port());

  /**
   * The work on one VIP.
   *
   * @param complete false if something waits for first results
   */
  record Step(DesiredVip vip, Optional<Change.AddVip> creation, VipDiff diff, boolean complete) {}

  /**
   * Plans one address.
   *
   * @param admitted which VIPs may be written
   * @param mayRemove whether unwanted VIPs may go even if they are in nobody's way
   */
  static AddressPlan of(
      IpAddress address,
      Map<VipKey, HeldVip> held,
      List<DesiredVip> desired,
      Predicate<DesiredVip> admitted,
      boolean mayRemove,
      BiFunction<HeldVip, DesiredVip, VipDiff> differ) {
    Encap encap = encapsulation(address, held.values(), desired);
    var writable = new ArrayList<DesiredVip>();
    boolean allReady = true;
    for (DesiredVip vip : desired) {
      boolean isAdmitted = admitted.test(vip);
      allReady &= isAdmitted && !vip.waiting();
      if (isAdmitted) {
        writable.add(vip);
      }
    }
    var obstacles = new ArrayList<>(held.values());
    obstacles.removeIf(
        vip -> desired.isEmpty() || !obstructs(vip, desired.getFirst().key(), encap));
    obstacles.sort(ORDER);
    var plan = new AddressPlan(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    if (!obstacles.isEmpty() && !allReady) {
      return plan;
    }
    var standing = new HashMap<>(held);
    for (HeldVip obstacle : obstacles) {
      plan.teardown.addAll(dismantle(obstacle));
      standing.remove(obstacle.key());
    }
    for (DesiredVip vip : writable) {
      plan.addStep(vip, vip.shape(encap), Optional.ofNullable(standing.remove(vip.key())), differ);
    }
    if (mayRemove && allReady && !standing.isEmpty()) {
      standing.values().stream()
          .sorted(ORDER)
          .forEach(stale -> plan.removal.addAll(dismantle(stale)));
    }
    return plan;
  }

  private void addStep(
      DesiredVip vip,
      VipShape shape,
      Optional<HeldVip> held,
      BiFunction<HeldVip, DesiredVip, VipDiff> differ) {
    if (held.isPresent()
        && (held.get().shape().equals(shape) || vip.waiting() || vip.keepsShape())) {
      VipDiff diff = differ.apply(held.get(), vip);
      steps.add(
          new Step(
              vip,
              Optional.empty(),
              diff,
              held.get().shape().equals(shape) && diff.deferred().isEmpty()));
    } else {
      held.ifPresent(misshapen -> teardown.addAll(dismantle(misshapen)));
      steps.add(
          new Step(
              vip,
              Optional.of(new Change.AddVip(vip.key(), shape)),
              differ.apply(HeldVip.empty(vip.key(), shape), vip),
              true));
    }
  }

  /** Sent in one go, so that a recreated VIP is away as briefly as can be. */
  List<Change.ToVip> makes() {
    var makes = new ArrayList<>(teardown);
    for (Step step : steps) {
      step.creation.ifPresent(makes::add);
      makes.addAll(step.diff.makes());
    }
    return makes;
  }

  static Encap encapsulation(
      IpAddress address, Collection<HeldVip> held, List<DesiredVip> desired) {
    for (DesiredVip vip : desired) {
      Optional<Encap> wanted = vip.encap();
      if (wanted.isPresent()) {
        return wanted.get();
      }
    }
    return held.stream()
        .sorted(ORDER)
        .map(vip -> vip.shape().encap())
        .filter(encap -> encap != Encap.OTHER)
        .findFirst()
        .orElse(DesiredVip.encapTowards(address));
  }

  /** Whether the held VIP must go before the wanted one can be made. */
  static boolean obstructs(HeldVip held, VipKey wanted, Encap encap) {
    return held.key().prefixLength() == wanted.prefixLength()
        && (held.shape().encap() != encap || held.key().allPorts() != wanted.allPorts());
  }

  /** Deleting a VIP leaves its flows, which would pin its servers in VPP's memory: flush first. */
  private static List<Change.ToVip> dismantle(HeldVip vip) {
    var changes = new ArrayList<Change.ToVip>();
    vip.servers()
        .forEach(
            (address, server) -> {
              if (server.isLive()) {
                changes.add(new Change.DeleteServer(vip.key(), address.inet(), true));
              }
            });
    changes.add(new Change.DeleteVip(vip.key()));
    return changes;
  }
}
