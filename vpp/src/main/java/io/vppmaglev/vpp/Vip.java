package io.vppmaglev.vpp;

import java.util.List;

/**
 * A VIP as VPP holds it.
 *
 * @param index its row in the stats segment's counters
 * @param servers also the deleted ones that VPP has not collected yet
 */
public record Vip(VipKey key, VipShape shape, int index, List<Server> servers) {
  public Vip {
    servers = List.copyOf(servers);
  }
}
