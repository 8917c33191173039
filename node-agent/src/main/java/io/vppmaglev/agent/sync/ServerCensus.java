package io.vppmaglev.agent.sync;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.vppmaglev.agent.sync.HeldVip.HeldServer;
import io.vppmaglev.core.net.IpAddress;
import java.util.HashSet;
import java.util.Set;

/** In how many of VPP's VIPs each address is a server. For one thread only. */
final class ServerCensus {
  /**
   * Short of 256 by enough to leave room for recursive routes, which VPP counts with the servers.
   */
  private static final int CROWD = 200;

  private final Multiset<IpAddress> entries = HashMultiset.create();
  private final Multiset<IpAddress> live = HashMultiset.create();
  private final Set<IpAddress> crowded = new HashSet<>();

  /** Counts a server that VPP has made, and keeps until it is collected. */
  void addEntry(IpAddress address) {
    if (entries.add(address, 1) + 1 >= CROWD) {
      crowded.add(address);
    }
  }

  /** Notes how a server of a live VIP has changed. */
  void change(IpAddress address, HeldServer before, HeldServer after) {
    if (after.isLive() && !before.isLive()) {
      live.add(address);
    } else if (before.isLive() && !after.isLive()) {
      live.remove(address);
    }
  }

  /** Deleted ones count too. */
  int entries(IpAddress address) {
    return entries.count(address);
  }

  /** Whether any VIP has the address in use, or may have flows to it. */
  boolean isLive(IpAddress address) {
    return live.contains(address);
  }

  Set<IpAddress> crowded() {
    return crowded;
  }
}
