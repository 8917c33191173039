package io.vppmaglev.lab.vpp;

/** A write to the lb plugin as it came off the wire, checked for nothing. */
sealed interface LbWrite {
  /** The short form that {@link WireTap#writes} documents. */
  default String words() {
    return switch (this) {
      case Conf _ -> "conf";
      case AddVip add -> "add-vip " + add.key().toVipKey();
      case DelVip(var key) -> "del-vip " + key.toVipKey();
      case AddAs(var key, var server, int weight, boolean flush) ->
          words("add-as", key, server + " " + weight, flush);
      case AddEqualAs(var key, var server) -> words("add-as", key, server.toString(), false);
      case SetWeight(var key, var server, int weight, boolean flush) ->
          words("set-weight", key, server + " " + weight, flush);
      case DelAs(var key, var server, boolean flush) ->
          words("del-as", key, server.toString(), flush);
    };
  }

  private static String words(String verb, LbKey key, String rest, boolean flush) {
    return verb + " " + key.toVipKey() + " " + rest + (flush ? " flush" : "");
  }

  record Conf(Ip46 ipv4Source, Ip46 ipv6Source, int stickyBuckets, int flowTimeout)
      implements LbWrite {}

  record AddVip(LbKey key, LbEncap encap, int dscp, int targetPort, int buckets, boolean sticky)
      implements LbWrite {}

  record DelVip(LbKey key) implements LbWrite {}

  record AddAs(LbKey key, Ip46 server, int weight, boolean flush) implements LbWrite {}

  /** Where there are no weights. */
  record AddEqualAs(LbKey key, Ip46 server) implements LbWrite {}

  record SetWeight(LbKey key, Ip46 server, int weight, boolean flush) implements LbWrite {}

  record DelAs(LbKey key, Ip46 server, boolean flush) implements LbWrite {}
}
