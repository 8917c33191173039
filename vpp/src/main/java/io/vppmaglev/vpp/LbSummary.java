package io.vppmaglev.vpp;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the plugin's settings from the text of {@code show lb}. */
final class LbSummary {
  private static final Pattern IPV4_SOURCE = Pattern.compile("ip4-src-address:\\s*(\\S+)");
  private static final Pattern IPV6_SOURCE = Pattern.compile("ip6-src-address:\\s*(\\S+)");
  private static final Pattern TIMEOUT = Pattern.compile("\\btimeout:\\s*(-?\\d+)s");
  private static final Pattern SIZE = Pattern.compile("\\busage:\\s*\\d+\\s*/\\s*(\\d+)");

  /** VPP prints the highest bucket number plus, not times, the four entries of a bucket. */
  private static final int SIZE_EXCESS = 3;

  private LbSummary() {}

  /** Empty unless the text gives all four settings, and the workers agree on them. */
  static Optional<LbConf> conf(String text) {
    try {
      int buckets = Integer.parseInt(agreed(SIZE, text)) - SIZE_EXCESS;
      if (Integer.bitCount(buckets) == 1
          && VipListing.address(agreed(IPV4_SOURCE, text)) instanceof Inet4Address ipv4
          && VipListing.address(agreed(IPV6_SOURCE, text)) instanceof Inet6Address ipv6) {
        return Optional.of(
            new LbConf(ipv4, ipv6, buckets, Integer.parseInt(agreed(TIMEOUT, text))));
      }
      return Optional.empty();
    } catch (IllegalArgumentException _) {
      return Optional.empty();
    }
  }

  /** The buckets of each flow table that the text shows. */
  static List<Integer> tableSizes(String text) {
    return SIZE.matcher(text)
        .results()
        .map(size -> Ints.tryParse(size.group(1)))
        .filter(Objects::nonNull)
        .map(size -> size - SIZE_EXCESS)
        .toList();
  }

  private static String agreed(Pattern field, String text) {
    List<String> values =
        field.matcher(text).results().map(match -> match.group(1)).distinct().toList();
    checkArgument(values.size() == 1);
    return values.getFirst();
  }
}
