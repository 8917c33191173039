package io.vppmaglev.vpp;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Asks VPP where it counts the traffic of host routes in table 0. */
final class HostRoutes {
  private HostRoutes() {}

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
