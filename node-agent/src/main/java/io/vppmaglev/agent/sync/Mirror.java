package io.vppmaglev.agent.sync;

import static java.util.stream.Collectors.groupingBy;

import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What VPP holds, by address. Reading VPP stops its workers, so a failover is planned against this
 * instead; full syncs read it anew. One thread writes it, and any may read.
 */
public final class Mirror {
  private volatile Map<IpAddress, Map<VipKey, HeldVip>> vips = new ConcurrentHashMap<>();

  /** The VIP, if VPP is connected and has it. */
  public Optional<HeldVip> find(VipKey key) {
    return Optional.ofNullable(at(new IpAddress(key.address())).get(key));
  }

  Map<VipKey, HeldVip> at(IpAddress address) {
    return vips.getOrDefault(address, Map.of());
  }

  Set<IpAddress> addresses() {
    return vips.keySet();
  }

  void replace(List<Vip> read) {
    var next = new ConcurrentHashMap<IpAddress, Map<VipKey, HeldVip>>();
    for (Vip vip : read) {
      next.computeIfAbsent(new IpAddress(vip.key().address()), _ -> new HashMap<>())
          .put(vip.key(), HeldVip.of(vip));
    }
    vips = next;
  }

  /** Notes changes on one address that VPP has taken. */
  void record(IpAddress address, List<Change.ToVip> changes) {
    var next = new HashMap<>(at(address));
    for (Change.ToVip change : changes) {
      if (change instanceof Change.AddVip add) {
        next.put(add.vip(), HeldVip.empty(add.vip(), add.shape()));
      } else if (change instanceof Change.DeleteVip) {
        next.remove(change.vip());
      }
    }
    changes.stream()
        .collect(groupingBy(Change.ToVip::vip))
        .forEach((key, own) -> next.computeIfPresent(key, (_, vip) -> vip.after(own)));
    vips.compute(address, (_, _) -> next.isEmpty() ? null : next);
  }
}
