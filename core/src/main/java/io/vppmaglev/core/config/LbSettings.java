package io.vppmaglev.core.config;

import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.GoDuration;
import java.time.Duration;
import java.util.Optional;

/**
 * Settings for VPP's lb plugin, and for when the agent writes to it.
 *
 * @param ipv4Source the outer source of GRE4 packets; needed only with IPv4 backends
 * @param ipv6Source the outer source of GRE6 packets; needed only with IPv6 backends
 */
public record LbSettings(
    Optional<IpAddress> ipv4Source,
    Optional<IpAddress> ipv6Source,
    Duration syncInterval,
    int stickyBucketsPerCore,
    Duration flowTimeout,
    Duration startupMinDelay,
    Duration startupMaxDelay) {
  public static final LbSettings DEFAULT =
      new LbSettings(
          Optional.empty(),
          Optional.empty(),
          Duration.ofSeconds(30),
          65536,
          Duration.ofSeconds(40),
          Duration.ofSeconds(5),
          Duration.ofSeconds(30));

  /** A bucket is 64 bytes, so this is 4 GiB for each worker. */
  private static final int MOST_STICKY_BUCKETS = 1 << 26;

  private static final int LONGEST_FLOW_SECONDS = 86_400;

  public LbSettings {
    Require.family("ipv4-src-address", ipv4Source, Family.IPV4);
    Require.family("ipv6-src-address", ipv6Source, Family.IPV6);
    Require.positive("sync-interval", syncInterval);
    Require.between("sticky-buckets-per-core", stickyBucketsPerCore, 1, MOST_STICKY_BUCKETS);
    if (Integer.bitCount(stickyBucketsPerCore) != 1) {
      throw new InvalidConfigException(
          "sticky-buckets-per-core", "must be a power of two, got " + stickyBucketsPerCore);
    }
    if (flowTimeout.toNanosPart() != 0
        || flowTimeout.toSeconds() < 1
        || flowTimeout.toSeconds() > LONGEST_FLOW_SECONDS) {
      throw new InvalidConfigException(
          "flow-timeout",
          "must be whole seconds from 1s to 24h, got " + GoDuration.format(flowTimeout));
    }
    Require.notNegative("startup-min-delay", startupMinDelay);
    Require.notNegative("startup-max-delay", startupMaxDelay);
    if (startupMaxDelay.compareTo(startupMinDelay) < 0) {
      throw new InvalidConfigException(
          "startup-max-delay",
          "must be at least startup-min-delay ("
              + GoDuration.format(startupMinDelay)
              + "), got "
              + GoDuration.format(startupMaxDelay));
    }
  }

  public Optional<IpAddress> source(Family family) {
    return family == Family.IPV4 ? ipv4Source : ipv6Source;
  }
}
