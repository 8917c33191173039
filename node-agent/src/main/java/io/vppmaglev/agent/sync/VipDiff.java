package io.vppmaglev.agent.sync;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.vppmaglev.agent.sync.DesiredServer.Standing;
import io.vppmaglev.agent.sync.HeldVip.HeldServer;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.VipKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The fewest changes that take one VIP's servers from what VPP holds to what is desired.
 *
 * @param makes what adds capacity, in address order; sent first
 * @param breaks what takes it away or flushes, in address order
 * @param deferred servers that are left as they are until a first result is in
 */
record VipDiff(List<Change.ToVip> makes, List<Change.ToVip> breaks, Set<IpAddress> deferred) {
  /** The predicate says which servers are due to be flushed, those that have left included. */
  static VipDiff between(
      HeldVip held, DesiredVip desired, Predicate<IpAddress> flushDue, boolean weighted) {
    var diff = new VipDiff(new ArrayList<>(), new ArrayList<>(), deferred(held, desired));
    var addresses = new TreeMap<IpAddress, Object>(desired.servers());
    addresses.putAll(held.servers());
    for (IpAddress address : addresses.keySet()) {
      DesiredServer wanted = desired.servers().get(address);
      HeldServer server = held.server(address);
      if (wanted == null && desired.loopsBack().test(address)) {
        diff.remove(held.key(), address, server, server.isLive());
        continue;
      }
      if (diff.deferred.contains(address)) {
        continue;
      }
      if (wanted == null) {
        // It may be healthy, and the edit a mistake: unless its time is up, let its flows drain.
        diff.remove(held.key(), address, server, flushDue.test(address));
      } else if (weighted) {
        diff.adjust(held.key(), address, server, wanted.weight(), flushDue.test(address));
      } else {
        // A flush would only hash the flows of the sole server back to it.
        boolean flush = flushDue.test(address) && !desired.serving().equals(Set.of(address));
        diff.addOrDelete(held.key(), address, server, wanted.weight() > 0, flush);
      }
    }
    return diff;
  }

  private void remove(VipKey vip, IpAddress address, HeldServer held, boolean flush) {
    if (flush || held.inUse()) {
      breaks.add(new Change.DeleteServer(vip, address.inet(), flush));
    }
  }

  private void adjust(VipKey vip, IpAddress address, HeldServer held, int weight, boolean flush) {
    if (!held.inUse()) {
      makes.add(new Change.AddServer(vip, address.inet(), weight));
    } else if (weight > held.weight()) {
      makes.add(new Change.SetWeight(vip, address.inet(), weight, false));
    }
    if (flush || weight < held.weight()) {
      breaks.add(new Change.SetWeight(vip, address.inet(), weight, flush));
    }
  }

  /** Where VPP has no weights, a server is either in the VIP or not, and only deleting flushes. */
  private void addOrDelete(
      VipKey vip, IpAddress address, HeldServer held, boolean serving, boolean flush) {
    var add = new Change.AddServer(vip, address.inet(), Weight.FULL.value());
    if (serving && !held.inUse()) {
      makes.add(add);
    }
    if (flush || (!serving && held.inUse())) {
      breaks.add(new Change.DeleteServer(vip, address.inet(), flush));
      if (serving) {
        breaks.add(add);
      }
    }
  }

  /**
   * A server that has traffic keeps it while its own first result is out. And while first results
   * could change the serving pool, those that have traffic keep it, unless they are ruled out and
   * something else can take it.
   */
  private static Set<IpAddress> deferred(HeldVip held, DesiredVip desired) {
    if (desired.judged() && !desired.waiting()) {
      return Set.of();
    }
    Set<IpAddress> carrying = held.serving();
    if (desired.waiting() && !carrying.isEmpty()) {
      Set<IpAddress> all = Sets.union(held.servers().keySet(), desired.servers().keySet());
      Set<IpAddress> out = standing(desired, Standing.OUT);
      if (!out.containsAll(carrying)) {
        return Set.copyOf(Sets.difference(all, out));
      }
      if (standing(desired, Standing.SERVING).isEmpty()) {
        return Set.copyOf(all);
      }
    }
    return Set.copyOf(Sets.intersection(carrying, standing(desired, Standing.UNDECIDED)));
  }

  private static Set<IpAddress> standing(DesiredVip desired, Standing standing) {
    return Maps.filterValues(desired.servers(), server -> server.standing() == standing).keySet();
  }
}
