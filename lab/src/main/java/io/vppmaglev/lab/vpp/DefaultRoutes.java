package io.vppmaglev.lab.vpp;

import java.util.List;

/** What gives a VPP that is on no wire a route to every backend. */
final class DefaultRoutes {
  static final List<String> COMMANDS =
      List.of(
          "create loopback interface",
          "set interface state loop0 up",
          "ip route add 0.0.0.0/0 via 198.18.0.2 loop0",
          "ip route add ::/0 via 2001:2::2 loop0");

  private DefaultRoutes() {}
}
