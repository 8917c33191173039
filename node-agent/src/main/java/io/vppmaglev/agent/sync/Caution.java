package io.vppmaglev.agent.sync;

import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.VipKey;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Cuts a plan down to what is safe if its config is older than what VPP holds. What the config does
 * not know may be newer, and a check that fails everywhere may be one that has since been changed.
 */
final class Caution {
  private Caution() {}

  /**
   * The plan without whatever would remove or recreate a VIP, remove an unknown server, or empty a
   * VIP.
   */
  static AddressPlan trim(AddressPlan plan, Map<VipKey, HeldVip> held) {
    return new AddressPlan(
        List.of(),
        plan.teardown().isEmpty()
            ? plan.steps().stream().map(step -> trim(step, held)).toList()
            : List.of(),
        List.of());
  }

  private static AddressPlan.Step trim(AddressPlan.Step step, Map<VipKey, HeldVip> held) {
    HeldVip vip = held.get(step.vip().key());
    if (vip == null) {
      return step;
    }
    Map<IpAddress, DesiredServer> known = step.vip().servers();
    Set<IpAddress> carrying = vip.serving();
    boolean wouldEmpty =
        !carrying.isEmpty()
            && known.keySet().containsAll(carrying)
            && known.values().stream().noneMatch(server -> server.weight() > 0);
    VipDiff diff = step.diff();
    List<Change.ToVip> breaks =
        diff.breaks().stream()
            .filter(
                change ->
                    !wouldEmpty
                        && !(change instanceof Change.DeleteServer delete
                            && !known.containsKey(new IpAddress(delete.server()))))
            .toList();
    return new AddressPlan.Step(
        step.vip(),
        step.creation(),
        new VipDiff(diff.makes(), breaks, wouldEmpty ? known.keySet() : diff.deferred()),
        step.complete() && breaks.size() == diff.breaks().size());
  }
}
