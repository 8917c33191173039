package io.vppmaglev.vpp;

import static java.util.stream.Collectors.toSet;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads the text of {@code show ip fib}. The API's own lookup gives a route's paths as they were
 * configured, which says nothing of an interface that is down or a next hop that does not resolve.
 */
final class FibText {
  private static final Pattern ENTRY = Pattern.compile("(?m)^\\S+/\\d+ fib:\\d+ index:(\\d{1,9}) ");
  private static final Pattern COVER = Pattern.compile("[:,]active,.* cover:(\\d{1,9})");
  private static final Pattern DEPENDENTS = Pattern.compile("recursive-resolution refs:(\\d{1,3})");
  private static final Pattern BUCKET =
      Pattern.compile("(?m)^ +\\[[\\d-]+] \\[@\\d+]: (?!dpo-load-balance)(\\S+)");
  private static final Pattern VIP = Pattern.compile("ip[46]-(gre[46]|l3dsr|nat[46])");
  private static final Set<String> DROPS = Set.of("dpo-drop", "dpo-punt", "ip4-null", "ip6-null");
  private static final Pattern OWN_ADDRESS = Pattern.compile("(?m)^ +L3 ([0-9a-f.:]+)/\\d+ *$");

  private FibText() {}

  /** Empty if the text is not that of a route. */
  static Optional<Route> route(String text) {
    int forwarding = text.indexOf(" forwarding:");
    if (forwarding < 0) {
      return Optional.empty();
    }
    return number(COVER, text)
        .or(() -> number(ENTRY, text))
        .map(
            cover ->
                new Route(
                    action(text.substring(forwarding)), cover, number(DEPENDENTS, text).orElse(0)));
  }

  private static Route.Action action(String chain) {
    List<String> ends = BUCKET.matcher(chain).results().map(end -> end.group(1)).toList();
    if (ends.stream().anyMatch(VIP.asMatchPredicate())) {
      return Route.Action.BALANCE;
    }
    if (ends.contains("dpo-receive:")) {
      return Route.Action.RECEIVE;
    }
    return chain.contains("UNRESOLVED") || (!ends.isEmpty() && DROPS.containsAll(ends))
        ? Route.Action.DROP
        : Route.Action.FORWARD;
  }

  /** The addresses in the text of {@code show interface address} that are in table 0. */
  static Set<InetAddress> ownAddresses(String text) {
    return OWN_ADDRESS
        .matcher(text)
        .results()
        .map(line -> line.group(1))
        .filter(InetAddresses::isInetAddress)
        .map(InetAddresses::forString)
        .collect(toSet());
  }

  private static Optional<Integer> number(Pattern pattern, String text) {
    return pattern
        .matcher(text)
        .results()
        .findFirst()
        .map(match -> Integer.valueOf(match.group(1)));
  }
}
