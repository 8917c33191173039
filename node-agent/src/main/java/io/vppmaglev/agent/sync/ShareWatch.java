package io.vppmaglev.agent.sync;

import io.vppmaglev.core.config.BucketShares;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.vpp.VipKey;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Warns when the buckets of a VIP stop following its weights, once until they do again. */
final class ShareWatch {
  private static final Log LOG = Log.of(ShareWatch.class);

  private final Map<VipKey, Boolean> bent = new HashMap<>();

  void check(String frontend, HeldVip vip, boolean changed) {
    if (changed || !bent.containsKey(vip.key())) {
      Optional<String> complaint = vip.shares().flatMap(BucketShares::complaint);
      if (!Boolean.TRUE.equals(bent.put(vip.key(), complaint.isPresent()))) {
        complaint.ifPresent(
            warning ->
                LOG.warn("vpp-lb-weights-not-honoured", "frontend", frontend, "warning", warning));
      }
    }
  }

  void retain(Set<VipKey> configured) {
    bent.keySet().retainAll(configured);
  }
}
