package io.vppmaglev.agent.sync;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Sets;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.SyncReport.Outcome;
import io.vppmaglev.agent.sync.MemoryBudget.Reserve;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.VipKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Cuts what one address should be down to what cannot harm VPP, and keeps what serves serving. */
final class VipAdmission {
  static final Outcome SERVERS_IN_THE_WAY =
      new SyncReport.Pending("waiting for the servers at this address to leave VPP");
  static final Outcome OTHERS_FIRST =
      new SyncReport.Pending(
          "refused before, and waiting until VPP has its routes and its other VIPs");

  private final Dataplane vpp;
  private final VppSession session;
  private final RefusedVips refused;
  private final IpAddress address;
  private final Map<VipKey, HeldVip> held;
  private final Set<IpAddress> routed = new HashSet<>();
  private MemoryCost total = MemoryCost.NONE;

  /** The VIPs to plan with. One that has no room and is not in VPP is left out. */
  final List<DesiredVip> vips = new ArrayList<>();

  /** The frontends among those whose VIPs are to stay exactly as they are. */
  final Set<String> frozen = new HashSet<>();

  /** By frontend, why it will not be as configured. */
  final Map<String, Outcome> obstacles = new HashMap<>();

  VipAdmission(Dataplane vpp, VppSession session, RefusedVips refused, IpAddress address) {
    this.vpp = vpp;
    this.session = session;
    this.refused = refused;
    this.address = address;
    held = session.mirror.at(address);
  }

  /** Call this once. {@code writable} says which of the VIPs may be written at all. */
  void admit(List<DesiredVip> desired, Predicate<DesiredVip> writable) throws IOException {
    Encap encap = AddressPlan.encapsulation(address, held.values(), desired);
    // Those that VPP holds have the first claim on its memory.
    for (DesiredVip vip :
        desired.stream().sorted(comparing(each -> !held.containsKey(each.key()))).toList()) {
      if (writable.test(vip)) {
        admit(vip, encap);
      } else {
        vips.add(vip);
      }
    }
    if (!obstacles.isEmpty()
        && held.values().stream()
            .anyMatch(vip -> AddressPlan.obstructs(vip, desired.getFirst().key(), encap))) {
      // The address would have to be cleared first, so it is all or nothing.
      Outcome cause = obstacles.values().iterator().next();
      vips.clear();
      vips.addAll(desired);
      desired.forEach(
          vip -> {
            frozen.add(vip.name());
            obstacles.putIfAbsent(vip.name(), cause);
          });
    }
  }

  private void admit(DesiredVip vip, Encap encap) throws IOException {
    HeldVip present = held.get(vip.key());
    if (present != null && present.shape().equals(vip.shape(encap))) {
      refused.noteAbsent(vip.key(), false);
      admitServers(vip, present);
      return;
    }
    Optional<Outcome> obstacle = present == null ? obstacleToMaking(vip) : Optional.empty();
    if (obstacle.isEmpty()) {
      MemoryCost cost =
          total
              .plus(MemoryCost.ofVip(vip.shape(encap)))
              .plus(costOf(vip.servers().keySet(), encap));
      obstacle =
          session
              .budget
              .shortage(vpp, cost, vip.servers().size(), Reserve.FOR_VIPS)
              .map(cause -> refusal(vip, cause));
      if (obstacle.isEmpty()) {
        total = cost;
        routed.addAll(vip.servers().keySet());
        refused.noteAbsent(vip.key(), false);
        vips.add(vip);
        return;
      }
    }
    obstacles.put(vip.name(), obstacle.get());
    if (present != null) {
      admitServers(vip.inHeldShape(), present);
    } else if (obstacle.get() instanceof SyncReport.Refused) {
      refused.noteAbsent(vip.key(), true);
    }
  }

  private Optional<Outcome> obstacleToMaking(DesiredVip vip) {
    if (held.isEmpty() && session.mirror.census().isLive(address)) {
      return Optional.of(SERVERS_IN_THE_WAY);
    }
    // While VPP has no routes, it cannot show that it has another use for the address.
    if (refused.mustWait(vip.key())
        || (refused.isAbsent(vip.key()) && vip.mode() == Failover.Mode.NO_ROUTE)) {
      return Optional.of(OTHERS_FIRST);
    }
    return held.isEmpty()
        ? session.vipAddresses.obstacle(address).map(cause -> refusal(vip, cause))
        : Optional.empty();
  }

  private void admitServers(DesiredVip vip, HeldVip present) throws IOException {
    Set<IpAddress> fresh =
        Set.copyOf(
            Sets.difference(
                vpp.info().weighted() ? vip.servers().keySet() : vip.serving(),
                present.servers().keySet()));
    if (fresh.isEmpty()) {
      vips.add(vip);
      return;
    }
    MemoryCost cost = total.plus(costOf(fresh, present.shape().encap()));
    Optional<String> shortage =
        session.budget.shortage(vpp, cost, fresh.size(), Reserve.FOR_SERVERS);
    if (shortage.isEmpty()) {
      total = cost;
      routed.addAll(fresh);
      vips.add(vip);
      return;
    }
    obstacles.putIfAbsent(
        vip.name(),
        new SyncReport.Refused("new servers of " + vip.key() + " are refused: " + shortage.get()));
    vips.add(vip.without(fresh));
    if (!vip.serving().isEmpty() && fresh.containsAll(vip.serving())) {
      frozen.add(vip.name());
    }
  }

  private MemoryCost costOf(Set<IpAddress> servers, Encap encap) {
    long newRoutes =
        servers.stream()
            .filter(
                server -> !routed.contains(server) && session.mirror.census().entries(server) == 0)
            .count();
    return MemoryCost.ofServer(encap)
        .times(servers.size())
        .plus(MemoryCost.HOST_ROUTE.times((int) newRoutes));
  }

  /** Books what a plan for the admitted VIPs makes. */
  void spend(AddressPlan plan) {
    routed.clear();
    for (AddressPlan.Step step : plan.steps()) {
      HeldVip target =
          step.creation()
              .map(add -> HeldVip.empty(add.vip(), add.shape()))
              .orElseGet(() -> requireNonNull(held.get(step.vip().key())));
      Set<IpAddress> fresh =
          step.diff().makes().stream()
              .flatMap(change -> PlanRunner.serverOf(change).stream())
              .filter(server -> !target.servers().containsKey(server))
              .collect(toSet());
      session.budget.spend(
          costOf(fresh, target.shape().encap())
              .plus(
                  step.creation().isPresent()
                      ? MemoryCost.ofVip(target.shape())
                      : MemoryCost.NONE));
      routed.addAll(fresh);
    }
  }

  private static Outcome refusal(DesiredVip vip, String cause) {
    return new SyncReport.Refused(vip.key() + " is refused: " + cause);
  }
}
