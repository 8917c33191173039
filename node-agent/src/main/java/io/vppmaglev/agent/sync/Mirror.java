package io.vppmaglev.agent.sync;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.vppmaglev.core.config.BucketShares;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.LbListing;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What VPP holds, by address. Reading VPP stops its workers, so a failover is planned against this
 * instead; full syncs read it anew. One thread writes it, and any may read.
 */
public final class Mirror {
  private volatile Map<IpAddress, Map<VipKey, HeldVip>> vips = new ConcurrentHashMap<>();

  private ServerCensus census = new ServerCensus();
  private boolean read;

  /** How VPP has shared out a frontend's table, if it is connected and has the VIP. */
  public Optional<BucketShares> sharesOf(Listener listener) {
    return find(VipKeys.of(listener)).flatMap(HeldVip::shares);
  }

  /** A value that stays equal for as long as {@link #sharesOf} does, and is cheaper to get. */
  public Optional<Object> versionOf(Listener listener) {
    return find(VipKeys.of(listener)).map(Object.class::cast);
  }

  /** The index of each VIP; empty if that takes a new reading. */
  Optional<Map<VipKey, Integer>> indexes() {
    List<HeldVip> all =
        vips.values().stream().flatMap(onAddress -> onAddress.values().stream()).toList();
    if (!read || all.stream().anyMatch(vip -> vip.index().isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(all.stream().collect(toMap(HeldVip::key, vip -> vip.index().getAsInt())));
  }

  void forget() {
    replace(new LbListing(List.of(), List.of()));
    read = false;
  }

  Optional<HeldVip> find(VipKey key) {
    return Optional.ofNullable(at(new IpAddress(key.address())).get(key));
  }

  Map<VipKey, HeldVip> at(IpAddress address) {
    return vips.getOrDefault(address, Map.of());
  }

  Set<IpAddress> addresses() {
    return vips.keySet();
  }

  /** Whether VPP has been listed on this connection. */
  boolean isRead() {
    return read;
  }

  ServerCensus census() {
    return census;
  }

  void replace(LbListing listing) {
    var next = new ConcurrentHashMap<IpAddress, Map<VipKey, HeldVip>>();
    census = new ServerCensus();
    for (Vip vip : listing.vips()) {
      HeldVip held = HeldVip.of(vip);
      next.computeIfAbsent(new IpAddress(vip.key().address()), _ -> new HashMap<>())
          .put(vip.key(), held);
      held.servers()
          .forEach((address, server) -> census.change(address, HeldVip.HeldServer.ABSENT, server));
    }
    listing
        .all()
        .forEach(
            vip ->
                vip.servers().forEach(server -> census.addEntry(new IpAddress(server.address()))));
    vips = next;
    read = true;
  }

  /** Notes changes on one address that VPP has taken. */
  void record(IpAddress address, List<Change.ToVip> changes) {
    var next = new HashMap<>(at(address));
    changes.stream()
        .collect(groupingBy(Change.ToVip::vip))
        .forEach((key, own) -> next.compute(key, (_, vip) -> after(vip, own)));
    vips.compute(address, (_, _) -> next.isEmpty() ? null : next);
  }

  private @Nullable HeldVip after(@Nullable HeldVip before, List<Change.ToVip> changes) {
    HeldVip vip = before;
    int from = 0;
    for (int i = 0; i < changes.size(); i++) {
      if (changes.get(i) instanceof Change.AddVip || changes.get(i) instanceof Change.DeleteVip) {
        if (vip != null) {
          vip.servers()
              .forEach(
                  (address, server) -> census.change(address, server, HeldVip.HeldServer.ABSENT));
        }
        vip =
            changes.get(i) instanceof Change.AddVip add
                ? HeldVip.empty(add.vip(), add.shape())
                : null;
        from = i + 1;
      }
    }
    if (vip == null) {
      return null;
    }
    List<Change.ToVip> toServers = changes.subList(from, changes.size());
    HeldVip next = vip.after(toServers);
    for (IpAddress server :
        toServers.stream()
            .flatMap(change -> PlanRunner.serverOf(change).stream())
            .collect(toSet())) {
      if (!vip.servers().containsKey(server)) {
        census.addEntry(server);
      }
      census.change(server, vip.server(server), next.server(server));
    }
    return next;
  }
}
