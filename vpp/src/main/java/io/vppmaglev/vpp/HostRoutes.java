package io.vppmaglev.vpp;

import com.google.common.collect.Lists;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The routes of table 0 to single addresses. */
final class HostRoutes {
  private static final Pattern PIN_SOURCE =
      Pattern.compile("\\[(\\d{1,3})] urpf-exempt .*behaviour:rr");
  private static final int DROP_PATH = 2;

  /** A path's next hop, and its 16 unused labels. */
  private static final int PATH_REST_BYTES = 28 + 1 + 16 * 7;

  private HostRoutes() {}

  static Map<InetAddress, Route> lookUp(ApiConnection api, Collection<InetAddress> addresses)
      throws IOException {
    List<InetAddress> asked = List.copyOf(addresses);
    List<Optional<String>> texts =
        api.cliIfKnown(Lists.transform(asked, HostRoutes::showCommand), Duration.ZERO);
    var routes = new HashMap<InetAddress, Route>();
    for (int i = 0; i < asked.size(); i++) {
      InetAddress address = asked.get(i);
      texts.get(i).flatMap(FibText::route).ifPresent(route -> routes.put(address, route));
    }
    return routes;
  }

  private static String showCommand(InetAddress address) {
    return (address instanceof Inet6Address ? "show ip6" : "show ip")
        + " fib table 0 "
        + InetAddresses.toAddrString(address);
  }

  /**
   * The source urpf-exempt follows the covering route just as the servers' own source does, and
   * ranks below every real route. It ignores the path that the message must have.
   */
  static boolean pin(ApiConnection api, Collection<InetAddress> addresses) throws IOException {
    Optional<Integer> source =
        api.cliIfKnown("show fib source")
            .flatMap(text -> PIN_SOURCE.matcher(text).results().findFirst())
            .map(match -> Integer.valueOf(match.group(1)));
    return source.isPresent()
        && api.messages().understands(Message.IP_ROUTE_ADD_DEL_V2)
        && api
            .pipeline(addresses.stream().map(address -> pinRequest(address, source.get())).toList())
            .stream()
            .allMatch(answer -> answer.retval() == 0);
  }

  private static Request pinRequest(InetAddress address, int source) {
    return new Request(Message.IP_ROUTE_ADD_DEL_V2, () -> InetAddresses.toAddrString(address))
        .flag(true) // Add,
        .flag(false) // in place of this source's other paths.
        .u32(0) // The table.
        .u32(0)
        .address(address)
        .u8(address.getAddress().length * Byte.SIZE)
        .u8(1) // One path.
        .u8(source)
        .u32(-1) // No interface.
        .bytes(new byte[8])
        .u8(1) // Its weight.
        .u8(0)
        .u32(DROP_PATH)
        .u32(0)
        .u32(address instanceof Inet6Address ? 1 : 0)
        .bytes(new byte[PATH_REST_BYTES]);
  }

  static Map<InetAddress, Integer> statsIndexes(
      ApiConnection api, Collection<InetAddress> addresses) throws IOException {
    if (!api.messages().understands(Message.IP_ROUTE_LOOKUP)) {
      return Map.of();
    }
    List<InetAddress> asked = addresses.stream().distinct().toList();
    List<ApiConnection.Answer> answers =
        api.pipeline(asked.stream().map(HostRoutes::lookup).toList());
    var indexes = new HashMap<InetAddress, Integer>();
    for (int i = 0; i < asked.size(); i++) {
      if (answers.get(i).retval() == 0) {
        Reply route = answers.get(i).reply();
        route.i32(); // Its table.
        int index = route.i32();
        if (index >= 0) { // A route that forwards nothing has none.
          indexes.put(asked.get(i), index);
        }
      }
    }
    return Map.copyOf(indexes);
  }

  private static Request lookup(InetAddress address) {
    return new Request(Message.IP_ROUTE_LOOKUP, () -> InetAddresses.toAddrString(address))
        .u32(0)
        .flag(true) // Only an exact match.
        .address(address)
        .u8(address.getAddress().length * Byte.SIZE);
  }
}
