package io.vppmaglev.agent.sync;

import static java.util.stream.Collectors.toSet;

import io.vppmaglev.agent.route.Stance;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.VipKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What VPP's VIPs on one address mean for its route. */
final class Reach {
  private Reach() {}

  /**
   * The stance once an address has been synced. A route draws the traffic of every port, so it is
   * not added while a frontend that has no server yet may be about to get one.
   *
   * @param routed whether VPP can reach a server
   * @param settled false if something other than first results speaks against a new route
   */
  static Stance of(
      Map<VipKey, HeldVip> held,
      List<DesiredVip> desired,
      Predicate<IpAddress> routed,
      boolean settled) {
    if (held.values().stream().noneMatch(vip -> forwards(vip, routed))) {
      return Stance.WITHDRAW;
    }
    Predicate<DesiredVip> served =
        vip -> held.containsKey(vip.key()) && forwards(held.get(vip.key()), routed);
    return settled
            && desired.stream().anyMatch(served)
            && desired.stream().filter(DesiredVip::waiting).allMatch(served)
        ? Stance.ANNOUNCE
        : Stance.LEAVE;
  }

  /**
   * Whether the plan deletes a VIP and leaves none that forwards. One that is recreated counts as
   * left.
   */
  static boolean isEndedBy(
      AddressPlan plan, Map<VipKey, HeldVip> held, Predicate<IpAddress> routed) {
    if (plan.teardown().isEmpty() && plan.removal().isEmpty()) {
      return false;
    }
    Set<VipKey> deleted =
        Stream.concat(plan.teardown().stream(), plan.removal().stream())
            .filter(Change.DeleteVip.class::isInstance)
            .map(Change.ToVip::vip)
            .collect(toSet());
    if (deleted.isEmpty()) {
      return false;
    }
    var left = new HashMap<>(held);
    left.keySet().removeAll(deleted);
    for (AddressPlan.Step step : plan.steps()) {
      step.creation().ifPresent(add -> left.put(add.vip(), HeldVip.empty(add.vip(), add.shape())));
      left.computeIfPresent(
          step.vip().key(), (_, vip) -> vip.after(step.diff().makes()).after(step.diff().breaks()));
    }
    return left.values().stream().noneMatch(vip -> forwards(vip, routed));
  }

  private static boolean forwards(HeldVip vip, Predicate<IpAddress> routed) {
    return vip.serving().stream().anyMatch(routed);
  }
}
