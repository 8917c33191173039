package io.vppmaglev.agent.sync;

import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.LbConf;
import io.vppmaglev.vpp.Refusal;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;

/** Keeps the lb plugin's global settings, and writes them only when they differ. */
final class ConfSync {
  private static final Log LOG = Log.of(ConfSync.class);
  private static final LbConf NO_SOURCES =
      new LbConf(
          Inet4Address.ofLiteral("0.0.0.0"), (Inet6Address) InetAddress.ofLiteral("::"), 0, 0);

  private Optional<LbConf> written = Optional.empty();
  private Optional<LbConf> inForce = Optional.empty();

  /** Forgets what was written, since the next connection may be to a new VPP. */
  void forget() {
    inForce = Optional.empty();
    written = Optional.empty();
  }

  /** What VPP says, or where it does not tell, what was written on this connection. */
  Optional<LbConf> read(Dataplane vpp) throws IOException {
    return vpp.conf().or(() -> written);
  }

  /**
   * Writes the settings, with flow tables of the given size. Returns why VPP refused, if it did.
   */
  Optional<String> sync(Dataplane vpp, LbSettings lb, int stickyBuckets) throws IOException {
    LbConf held = read(vpp).orElse(NO_SOURCES);
    // A family without a source keeps the one it has: flows that are draining may still use it.
    var wanted =
        new LbConf(
            lb.ipv4Source().map(source -> (Inet4Address) source.inet()).orElse(held.ipv4Source()),
            lb.ipv6Source().map(source -> (Inet6Address) source.inet()).orElse(held.ipv6Source()),
            stickyBuckets,
            (int) lb.flowTimeout().toSeconds());
    inForce = Optional.of(wanted);
    if (wanted.equals(held)) {
      return Optional.empty();
    }
    List<Refusal> refusals = vpp.apply(List.of(new Change.Configure(wanted)));
    if (!refusals.isEmpty()) {
      inForce = Optional.empty();
      return Optional.of("VPP refused lb_conf: " + refusals.getFirst().reason());
    }
    written = Optional.of(wanted);
    LOG.info(
        "vpp-lb-conf-set",
        "ipv4-src-address",
        new IpAddress(wanted.ipv4Source()),
        "ipv6-src-address",
        new IpAddress(wanted.ipv6Source()),
        "sticky-buckets-per-core",
        wanted.stickyBucketsPerCore(),
        "flow-timeout",
        lb.flowTimeout());
    return Optional.empty();
  }

  /** Collecting takes the settings, so it waits until they have been synced. */
  void collectGarbage(Dataplane vpp) throws IOException {
    if (inForce.isPresent()) {
      vpp.collectGarbage(inForce.get());
    }
  }
}
