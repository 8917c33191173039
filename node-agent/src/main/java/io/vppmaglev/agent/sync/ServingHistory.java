package io.vppmaglev.agent.sync;

import io.vppmaglev.agent.health.BackendStatus;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.core.config.FailOpen;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.net.IpAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Works out what VPP has to say about backends that the agent has no history of. */
final class ServingHistory {
  private ServingHistory() {}

  /**
   * The next {@link VppFacts#serving}. What still rests on the last one stays in it, so that it
   * also outlasts a restart of VPP.
   */
  static Map<String, Set<IpAddress>> next(Snapshot snapshot, Mirror mirror) {
    var serving = new HashMap<String, Set<IpAddress>>();
    snapshot
        .config()
        .frontends()
        .forEach(
            (name, frontend) -> {
              boolean failsOpen = frontend.options().failOpen() == FailOpen.LAST_SERVING;
              Set<IpAddress> now =
                  mirror
                      .find(VipKeys.of(frontend.listener()))
                      .map(HeldVip::serving)
                      .orElse(Set.of());
              Set<IpAddress> before = snapshot.facts().servingIn(name);
              boolean open = failsOpen && snapshot.failover(name).mode() != Failover.Mode.HEALTHY;
              for (Pool pool : frontend.pools()) {
                for (String member : pool.backends().keySet()) {
                  BackendStatus backend = snapshot.backend(member);
                  IpAddress address = backend.backend().address();
                  if ((open || backend.verdict() == BackendState.UNKNOWN)
                      && (now.contains(address) || before.contains(address))) {
                    serving.computeIfAbsent(name, _ -> new HashSet<>()).add(address);
                  }
                }
              }
            });
    return serving;
  }
}
