package io.vppmaglev.lab.vpp;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The simulated lb plugin as in VPP 26.06, with its traps. */
final class UnweightedPlugin implements SimulatedDialect {
  private static final Map<String, Function<Unpacker, LbWrite>> WRITES =
      Map.of(
          "lb_conf_56cd3261", CommonWrites::conf,
          "lb_add_del_vip_v2_7c520e0f", in -> CommonWrites.vip(in.ip46Key(), in.hostU32(), in),
          "lb_add_del_as_35d72500", UnweightedPlugin::server);

  @Override
  public String version() {
    return "26.06-simulated";
  }

  @Override
  public boolean collectsByItself() {
    return false;
  }

  @Override
  public Map<String, Function<Unpacker, LbWrite>> writes() {
    return WRITES;
  }

  @Override
  public List<Handler> reads(LbPlugin lb) {
    return List.of(
        new Handler(
            "lb_vip_dump_56110cb7",
            "lb_vip_details_1329ec9b",
            _ -> lb.vips().stream().map(vip -> garbledDetails(vip.spec)).toList()));
  }

  @Override
  public String serverLine(LbServer server, int buckets) {
    return "%s %d buckets   %d flows  dpo:%d %s"
        .formatted(
            server.address,
            buckets,
            server.flows,
            server.address.isIpv4() ? 0 : 1,
            server.used ? "used" : " removed");
  }

  private static LbWrite server(Unpacker in) {
    LbKey key = in.ip46Key();
    Ip46 server = in.address();
    return in.flag()
        ? new LbWrite.DelAs(key, server, in.flag())
        : new LbWrite.AddEqualAs(key, server);
  }

  /** VPP swaps the protocol and the size as 32 bits, and sends the half that is left empty. */
  private static Packer garbledDetails(LbWrite.AddVip vip) {
    LbKey key = vip.key();
    return new Packer()
        .address(key.address())
        .u8(key.length())
        .u8(0)
        .u16(key.port())
        .u32(internalType(vip))
        .u8(vip.dscp())
        .u32(0)
        .u16(vip.targetPort())
        .u16(vip.buckets() >>> 16);
  }

  /** What the dump gives in place of the encapsulation. */
  private static int internalType(LbWrite.AddVip vip) {
    return switch (vip.encap()) {
      case GRE6 -> vip.key().isIpv4() ? 2 : 0;
      case GRE4 -> vip.key().isIpv4() ? 3 : 1;
      case L3DSR -> 4;
      case NAT4 -> 5;
      case NAT6 -> 6;
    };
  }
}
