package io.vppmaglev.lab.vpp;

import java.util.Map;
import java.util.function.Function;

/** The write messages of the lb plugin with weights. */
final class WeightedWrites {
  /** How to read each, by name and CRC, from the first field after the common start. */
  static final Map<String, Function<Unpacker, LbWrite>> DECODERS =
      Map.of(
          "lb_conf_56cd3261",
          CommonWrites::conf,
          "lb_add_del_vip_v2_7c520e0f",
          in -> CommonWrites.vip(in.key(), in.u32(), in),
          "lb_add_del_as_35d72500",
          WeightedWrites::plainServer,
          "lb_add_del_as_v2_2f1d3b0e",
          WeightedWrites::weightedServer,
          "lb_as_set_weight_2d89bdbd",
          in -> new LbWrite.SetWeight(in.key(), in.address(), in.u8(), in.flag()));

  private WeightedWrites() {}

  private static LbWrite plainServer(Unpacker in) {
    LbKey key = in.key();
    Ip46 server = in.address();
    return in.flag()
        ? new LbWrite.DelAs(key, server, in.flag())
        : new LbWrite.AddAs(key, server, 100, false);
  }

  private static LbWrite weightedServer(Unpacker in) {
    LbKey key = in.key();
    Ip46 server = in.address();
    int weight = in.u8();
    return in.flag()
        ? new LbWrite.DelAs(key, server, in.flag())
        : new LbWrite.AddAs(key, server, weight, in.flag());
  }
}
