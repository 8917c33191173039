package io.vppmaglev.agent.sync;

import static java.util.stream.Collectors.toSet;

import io.vppmaglev.agent.state.SavedLines;
import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.VipKey;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * What the agent has kept from VPP for VPP's own sake. When an empty VPP is filled, these VIPs wait
 * for all others, or they could take the room of some that served. The file {@code refused-vips} in
 * the state directory carries that over a reboot.
 */
final class RefusedVips implements AutoCloseable {
  private static final Log LOG = Log.of(RefusedVips.class);
  private static final int MOST_SAVED = 200_000;

  private final SavedLines file;
  private final Map<IpAddress, Set<String>> reasons = new TreeMap<>();

  /** The VIPs that were not made at all, by their keys in words. */
  private final Set<String> absent = new TreeSet<>();

  private boolean refilling = true;
  private boolean unsaved;

  RefusedVips(Optional<StateDirectory> state) {
    file = new SavedLines(state, "refused-vips");
    absent.addAll(file.load(MOST_SAVED, Function.identity()));
  }

  /** Replaces the refusals of an address. Each is logged when it first appears. */
  void note(IpAddress address, Collection<String> latest) {
    Set<String> known = reasons.getOrDefault(address, Set.of());
    latest.stream()
        .filter(reason -> !known.contains(reason))
        .forEach(reason -> LOG.error("vpp-lb-sync-error", "err", reason));
    reasons.compute(address, (_, _) -> latest.isEmpty() ? null : new TreeSet<>(latest));
  }

  void noteAbsent(VipKey vip, boolean isAbsent) {
    if (isAbsent) {
      unsaved |= absent.add(vip.toString());
    } else if (!absent.isEmpty()) {
      unsaved |= absent.remove(vip.toString());
    }
  }

  boolean isAbsent(VipKey vip) {
    return !absent.isEmpty() && absent.contains(vip.toString());
  }

  /** Whether the VIP has to wait until the others have had their turn. */
  boolean mustWait(VipKey vip) {
    return refilling && isAbsent(vip);
  }

  void beginRefill() {
    refilling = true;
  }

  /** Returns whether any VIP has been waiting for this. */
  boolean endRefill() {
    boolean waited = refilling && !absent.isEmpty();
    refilling = false;
    return waited;
  }

  void retain(Set<VipKey> configured) {
    reasons
        .keySet()
        .retainAll(configured.stream().map(key -> new IpAddress(key.address())).collect(toSet()));
    if (!absent.isEmpty()) {
      unsaved |= absent.retainAll(configured.stream().map(VipKey::toString).collect(toSet()));
    }
  }

  Set<IpAddress> addresses() {
    return reasons.keySet();
  }

  /** One refusal that still stands. */
  Optional<String> any() {
    return reasons.values().stream().flatMap(Set::stream).findFirst();
  }

  void save() {
    if (unsaved) {
      unsaved = false;
      file.save(absent.stream().limit(MOST_SAVED).toList());
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
