package io.vppmaglev.agent.route;

import io.vppmaglev.core.net.IpAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * What VPP can forward, as far as routes go. The thread that writes to VPP tells it, and the one
 * that keeps the routes reads it. At first nothing is known, so a predecessor's routes stay.
 */
public final class Forwarding {
  private final Rounds rounds = new Rounds();
  private final Map<IpAddress, Stance> stances = new HashMap<>();
  private Stance otherwise = Stance.LEAVE;

  public synchronized void set(IpAddress address, Stance stance) {
    if (stances.put(address, stance) != stance) {
      rounds.request();
    }
  }

  /** Returns once the route is gone or that has failed, and after a second at the latest. */
  public void withdrawNow(IpAddress address) {
    set(address, Stance.WITHDRAW);
    var _ = rounds.requestAndAwait();
  }

  /** VPP is gone or empty. */
  public void nothing() {
    nothingBut(Set.of());
  }

  /** VPP holds only these addresses, and each has been given a stance. */
  public synchronized void nothingBut(Set<IpAddress> held) {
    stances.keySet().retainAll(held);
    otherwise = Stance.WITHDRAW;
    rounds.request();
  }

  public synchronized boolean hasStanceOn(IpAddress address) {
    return stances.containsKey(address);
  }

  public synchronized Stance stanceOn(IpAddress address) {
    return stances.getOrDefault(address, otherwise);
  }

  synchronized RoutePlan plan() {
    return new RoutePlan(Map.copyOf(stances), otherwise);
  }

  Rounds rounds() {
    return rounds;
  }
}
