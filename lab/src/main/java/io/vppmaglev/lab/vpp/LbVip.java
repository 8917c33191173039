package io.vppmaglev.lab.vpp;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A VIP in the simulated plugin. */
final class LbVip {
  final int index;
  final LbWrite.AddVip spec;
  final Map<Ip46, LbServer> servers = new LinkedHashMap<>();
  boolean used = true;

  LbVip(int index, LbWrite.AddVip spec) {
    this.index = index;
    this.spec = spec;
  }

  int add(LbWrite.AddAs add) {
    LbServer known = servers.get(add.server());
    if (known != null && known.used) {
      return LbPlugin.VALUE_EXISTS;
    }
    if (add.server().isIpv4() != spec.encap().hasIpv4Servers()) {
      return LbPlugin.WRONG_FAMILY;
    }
    servers.computeIfAbsent(add.server(), LbServer::new).used = true;
    return setWeight(new LbWrite.SetWeight(add.key(), add.server(), add.weight(), add.flush()));
  }

  int setWeight(LbWrite.SetWeight set) {
    LbServer server = servers.get(set.server());
    if (server == null || !server.used) {
      return LbPlugin.NO_SUCH_ENTRY;
    }
    server.weight = set.weight();
    if (set.flush()) {
      server.flows = 0;
    }
    return 0;
  }

  int delete(LbWrite.DelAs delete) {
    LbServer server = servers.get(delete.server());
    if (server == null) {
      return LbPlugin.NO_SUCH_ENTRY;
    }
    server.delete();
    if (delete.flush()) {
      server.flows = 0;
    }
    return 0;
  }

  /** How many buckets each server has; none, if it is missing. */
  Map<Ip46, Integer> buckets() {
    List<LbServer> takers =
        servers.values().stream()
            .filter(server -> server.turns() > 0)
            .sorted(Comparator.comparing(server -> server.address))
            .toList();
    var buckets = new HashMap<Ip46, Integer>();
    int round = takers.stream().mapToInt(LbServer::turns).sum();
    if (round == 0) {
      return buckets;
    }
    takers.forEach(server -> buckets.put(server.address, spec.buckets() / round * server.turns()));
    int left = spec.buckets() % round;
    for (int turn = 0; left > 0; turn++) {
      for (LbServer server : takers) {
        if (left > 0 && turn < server.turns()) {
          buckets.merge(server.address, 1, Integer::sum);
          left--;
        }
      }
    }
    return buckets;
  }
}
