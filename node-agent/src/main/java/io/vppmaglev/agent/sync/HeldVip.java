package io.vppmaglev.agent.sync;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import io.vppmaglev.core.config.BucketShares;
import io.vppmaglev.core.config.Buckets;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A VIP as VPP holds it: as last read, with the agent's own writes since.
 *
 * @param index VPP's number for it, which only reading reveals
 */
record HeldVip(
    VipKey key, VipShape shape, OptionalInt index, NavigableMap<IpAddress, HeldServer> servers) {
  /**
   * A server as VPP holds it.
   *
   * @param weight 0 if it is not in use
   * @param inUse false if it is deleted, but not yet collected
   */
  record HeldServer(int weight, boolean inUse, boolean mayHaveFlows) {
    static final HeldServer ABSENT = new HeldServer(0, false, false);

    /** Whether packets can still reach it. */
    boolean isLive() {
      return inUse || mayHaveFlows;
    }

    private HeldServer with(int newWeight, boolean nowInUse, boolean flushed) {
      return new HeldServer(newWeight, nowInUse, newWeight > 0 || (mayHaveFlows && !flushed));
    }
  }

  HeldVip {
    servers = ImmutableSortedMap.copyOf(servers);
  }

  static HeldVip empty(VipKey key, VipShape shape) {
    return new HeldVip(key, shape, OptionalInt.empty(), ImmutableSortedMap.of());
  }

  static HeldVip of(Vip vip) {
    var servers = new TreeMap<IpAddress, HeldServer>();
    for (Server server : vip.servers()) {
      int weight = server.inUse() ? server.weight() : 0;
      servers.put(
          new IpAddress(server.address()),
          new HeldServer(weight, server.inUse(), weight > 0 || server.flows() != 0));
    }
    return new HeldVip(vip.key(), vip.shape(), OptionalInt.of(vip.index()), servers);
  }

  HeldServer server(IpAddress address) {
    return servers.getOrDefault(address, HeldServer.ABSENT);
  }

  /** The servers that get new flows. */
  Set<IpAddress> serving() {
    return Maps.filterValues(servers, server -> server.weight > 0).keySet();
  }

  /** How VPP has shared out the table; empty for a VIP that someone else made in an odd size. */
  Optional<BucketShares> shares() {
    if (!Buckets.allows(shape.buckets())) {
      return Optional.empty();
    }
    Map<IpAddress, Weight> weights =
        Maps.transformValues(
            servers, server -> new Weight(Math.min(server.weight, Weight.FULL.value())));
    return Optional.of(new BucketShares(weights, new Buckets(shape.buckets())));
  }

  /** The VIP after VPP has taken these changes to its servers. */
  HeldVip after(List<Change.ToVip> changes) {
    var next = new TreeMap<>(servers);
    for (Change.ToVip change : changes) {
      switch (change) {
        case Change.AddServer add ->
            update(next, add.server(), held -> held.with(add.weight(), true, false));
        case Change.SetWeight set ->
            update(next, set.server(), held -> held.with(set.weight(), true, set.flush()));
        case Change.DeleteServer delete ->
            update(next, delete.server(), held -> held.with(0, false, delete.flush()));
        case Change.AddVip _, Change.DeleteVip _ -> next.clear();
      }
    }
    return new HeldVip(key, shape, index, next);
  }

  private static void update(
      Map<IpAddress, HeldServer> servers, InetAddress server, UnaryOperator<HeldServer> change) {
    servers.compute(
        new IpAddress(server),
        (_, held) -> change.apply(requireNonNullElse(held, HeldServer.ABSENT)));
  }
}
