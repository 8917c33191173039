package io.vppmaglev.agent.sync;

import com.google.common.collect.Lists;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.Route;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says which addresses cannot become VIPs in one VPP, because VPP has another use for them. */
final class VipAddresses {
  private final Mirror mirror;
  private final Map<IpAddress, Optional<String>> obstacles = new HashMap<>();

  VipAddresses(Mirror mirror) {
    this.mirror = mirror;
  }

  /** Has the next call ask VPP again. */
  void doubt() {
    obstacles.clear();
  }

  /** Looks up those that have no VIP yet, and that have not been looked up. */
  void examine(Dataplane vpp, List<IpAddress> addresses) throws IOException {
    List<IpAddress> fresh =
        addresses.stream()
            .filter(address -> mirror.at(address).isEmpty() && !obstacles.containsKey(address))
            .toList();
    if (fresh.isEmpty()) {
      return;
    }
    Map<InetAddress, Route> routes = vpp.routes(Lists.transform(fresh, IpAddress::inet));
    for (IpAddress address : fresh) {
      Route route = routes.get(address.inet());
      obstacles.put(address, route == null ? Optional.empty() : obstacle(vpp, address, route));
    }
  }

  Optional<String> obstacle(IpAddress address) {
    return obstacles.getOrDefault(address, Optional.empty());
  }

  private Optional<String> obstacle(Dataplane vpp, IpAddress address, Route route)
      throws IOException {
    if (route.action() == Route.Action.RECEIVE && vpp.ownAddresses().contains(address.inet())) {
      return Optional.of("an interface of VPP has this address, and would take the packets");
    }
    // Servers behind that next hop would be handed to the VIP, without end.
    return route.dependents() > mirror.census().entries(address)
        ? Optional.of("VPP has routes with this address as their next hop")
        : Optional.empty();
  }
}
