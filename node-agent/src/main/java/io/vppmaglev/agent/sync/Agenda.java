package io.vppmaglev.agent.sync;

import com.google.common.collect.Sets;
import io.vppmaglev.core.net.IpAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Which addresses are due for a sync. Urgent ones go ahead of a sweep over all of them. */
final class Agenda {
  /** How many addresses make a turn. A sweep looks for urgent work after each. */
  private static final int BATCH = 32;

  private final Set<IpAddress> urgent = new TreeSet<>();
  private final Set<IpAddress> edited = new TreeSet<>();
  private final Deque<IpAddress> sweep = new ArrayDeque<>();

  void hurry(Collection<IpAddress> addresses) {
    urgent.addAll(addresses);
  }

  /** These go after what is urgent, and ahead of the sweep. */
  void prefer(Collection<IpAddress> addresses) {
    edited.addAll(addresses);
  }

  /** Unwanted addresses come last, so that a frontend that moves is made before it is broken. */
  void beginSweep(Set<IpAddress> wanted, Set<IpAddress> others) {
    urgent.retainAll(wanted);
    edited.retainAll(wanted);
    sweep.clear();
    sweep.addAll(new TreeSet<>(wanted));
    sweep.addAll(new TreeSet<>(Sets.difference(others, wanted)));
  }

  /** Addresses that share their round trips to VPP. */
  record Turn(List<IpAddress> addresses, Scope scope) {}

  /**
   * Takes all urgent and edited addresses and the next few of the sweep, in the order to sync them
   * in.
   */
  List<Turn> next() {
    edited.removeAll(urgent);
    var swept = new ArrayList<IpAddress>();
    for (int i = 0; i < BATCH && !sweep.isEmpty(); i++) {
      IpAddress address = sweep.remove();
      if (!urgent.contains(address) && !edited.contains(address)) {
        swept.add(address);
      }
    }
    var turns = new ArrayList<Turn>();
    cut(new ArrayList<>(urgent), Scope.VIP, turns);
    cut(new ArrayList<>(edited), Scope.VIP, turns);
    cut(swept, Scope.ALL, turns);
    calm();
    return turns;
  }

  private static void cut(List<IpAddress> addresses, Scope scope, List<Turn> into) {
    for (int from = 0; from < addresses.size(); from += BATCH) {
      into.add(new Turn(addresses.subList(from, Math.min(from + BATCH, addresses.size())), scope));
    }
  }

  /** Leaves what is urgent to the sweep. */
  void calm() {
    urgent.clear();
    edited.clear();
  }

  void clear() {
    calm();
    sweep.clear();
  }

  boolean isSweeping() {
    return !sweep.isEmpty();
  }
}
