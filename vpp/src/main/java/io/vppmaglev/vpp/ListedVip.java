package io.vppmaglev.vpp;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One VIP of the listing, gathered from lines with single spaces. Text that makes no sense is an
 * {@link IllegalArgumentException}.
 */
final class ListedVip {
  private static final Pattern HEADING =
      Pattern.compile("(\\S+) \\[ ?(\\d+) ?] (\\S+)/(\\d+)( .*)?");
  private static final Pattern SIZE = Pattern.compile("new_size: ?(\\d+)(?: .*)?");
  private static final Pattern COUNT = Pattern.compile("#as: ?(\\d+)(?: .*)?");
  private static final Pattern PORT = Pattern.compile("protocol: ?(\\d+) port: ?(\\d+)(?: .*)?");
  private static final int UNSEEN = -1;

  private final Encap encap;
  private final int index;
  private final boolean sticky;
  private final boolean removed;
  private final List<Server> servers = new ArrayList<>();
  private VipKey key;
  private int buckets = UNSEEN;
  private int serverCount = UNSEEN;

  private ListedVip(Matcher heading) {
    encap = encap(heading.group(1));
    index = Integer.parseInt(heading.group(2));
    key =
        new VipKey(
            VipListing.address(heading.group(3)),
            Integer.parseInt(heading.group(4)),
            VipKey.ANY_PROTOCOL,
            0);
    String flags = Objects.requireNonNullElse(heading.group(5), "") + " ";
    sticky = flags.contains(" src_ip_sticky ");
    removed = flags.contains(" removed ");
  }

  /** The encapsulation of a type such as {@code ip6-gre4}. */
  static Encap encap(String type) {
    return switch (type) {
      case "ip4-gre4", "ip6-gre4" -> Encap.GRE4;
      case "ip4-gre6", "ip6-gre6" -> Encap.GRE6;
      default -> Encap.OTHER;
    };
  }

  /** The VIP that the line is the heading of, if it is one. */
  static Optional<ListedVip> startingAt(String line) {
    Matcher heading = HEADING.matcher(line);
    return heading.matches() ? Optional.of(new ListedVip(heading)) : Optional.empty();
  }

  void read(String line, Dialect dialect) {
    if (line.startsWith("new_size")) {
      checkArgument(buckets == UNSEEN, "a second table size for %s", key);
      buckets = Integer.parseInt(fields(SIZE, line).group(1));
    } else if (line.startsWith("#as")) {
      checkArgument(serverCount == UNSEEN, "a second server count for %s", key);
      serverCount = Integer.parseInt(fields(COUNT, line).group(1));
    } else if (line.startsWith("protocol")
        || (line.contains("port:") && !line.contains("target_port:"))) {
      // Passing over a port would turn this into an all-port VIP. NAT's line repeats it, with its
      // bytes swapped.
      Matcher port = fields(PORT, line);
      key =
          new VipKey(
              key.address(),
              key.prefixLength(),
              Integer.parseInt(port.group(1)),
              Integer.parseInt(port.group(2)));
    } else {
      dialect.server(line).ifPresent(servers::add);
    }
  }

  /** Whether it is a deleted VIP that VPP has not collected yet. */
  boolean isRemoved() {
    return removed;
  }

  Vip finish() {
    checkArgument(buckets != UNSEEN, "%s has no table size", key);
    checkArgument(serverCount != UNSEEN, "%s has no server count", key);
    checkArgument(
        serverCount == servers.size(),
        "%s has %s servers, but %s could be read",
        key,
        serverCount,
        servers.size());
    return new Vip(key, new VipShape(encap, buckets, sticky), index, servers);
  }

  private static Matcher fields(Pattern pattern, String line) {
    Matcher fields = pattern.matcher(line);
    checkArgument(fields.matches(), "a known field in an unknown form");
    return fields;
  }
}
