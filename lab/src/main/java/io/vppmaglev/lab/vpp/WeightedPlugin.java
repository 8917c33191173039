package io.vppmaglev.lab.vpp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The simulated lb plugin with weights, as on VPP's master branch after 26.06. */
final class WeightedPlugin implements SimulatedDialect {
  @Override
  public String version() {
    return "26.10-simulated";
  }

  @Override
  public boolean collectsByItself() {
    return true;
  }

  @Override
  public Map<String, Function<Unpacker, LbWrite>> writes() {
    return WeightedWrites.DECODERS;
  }

  @Override
  public List<Handler> reads(LbPlugin lb) {
    return List.of(
        Handler.single("lb_conf_get_51077d14", "lb_conf_get_reply_923427ac", _ -> conf(lb.conf())),
        new Handler(
            "lb_vip_dump_56110cb7",
            "lb_vip_details_1329ec9b",
            _ ->
                lb.vips().stream()
                    .filter(vip -> vip.used)
                    .map(vip -> vipDetails(vip.spec))
                    .toList()),
        new Handler(
            "lb_as_v2_dump_1063f819", "lb_as_v2_details_90064aae", in -> serverDump(lb, in)));
  }

  @Override
  public String serverLine(LbServer server, int buckets) {
    return "%s weight:%d buckets:%d flows:%d dpo:%d %s"
        .formatted(
            server.address,
            server.weight,
            buckets,
            server.flows,
            server.address.isIpv4() ? 0 : 1,
            server.used ? "used" : " removed");
  }

  private static Packer conf(LbWrite.Conf conf) {
    return new Packer()
        .u32(0)
        .u32((int) conf.ipv4Source().low())
        .bytes(conf.ipv6Source().bytes())
        .u32(conf.stickyBuckets())
        .u32(conf.flowTimeout());
  }

  private static Packer vipDetails(LbWrite.AddVip vip) {
    return new Packer()
        .key(vip.key())
        .u32(vip.encap().number())
        .u8(vip.dscp())
        .u32(0)
        .u16(vip.targetPort())
        .u16(vip.buckets());
  }

  private static List<Packer> serverDump(LbPlugin lb, Unpacker in) {
    // VPP reads the filter as IPv6 whatever its family, so one for IPv4 matches nothing.
    Ip46 address = in.skip(1).ipv6();
    int protocol = in.skip(1).u8();
    int port = in.u16();
    var details = new ArrayList<Packer>();
    for (LbVip vip : lb.vips()) {
      LbKey key = vip.spec.key();
      if (address.equals(new Ip46(0, 0))
          || (address.equals(key.address()) && protocol == key.protocol() && port == key.port())) {
        Map<Ip46, Integer> buckets = vip.buckets();
        for (LbServer server : vip.servers.values()) {
          details.add(
              new Packer()
                  .key(key)
                  .address(server.address)
                  .u8(server.used ? 1 : 0)
                  .u32(0)
                  .u8(server.weight)
                  .u32(buckets.getOrDefault(server.address, 0)));
        }
      }
    }
    return details;
  }
}
