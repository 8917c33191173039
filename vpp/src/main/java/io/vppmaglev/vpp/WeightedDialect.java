package io.vppmaglev.vpp;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lb plugin since it has weights, which is after release 26.06. */
final class WeightedDialect implements Dialect {
  private static final int GRE4 = 0;
  private static final int GRE6 = 1;
  private static final VipShape ANY_SHAPE = new VipShape(Encap.GRE4, 1024, false);
  private static final Pattern SERVER =
      Pattern.compile(
          "(\\S+) weight: ?(\\d+) buckets: ?(\\d+) flows: ?(\\d+) (?:.* )?(used|removed)(?: .*)?");

  @Override
  public boolean weighted() {
    return true;
  }

  @Override
  public Request encode(Change change) {
    return switch (change) {
      case Change.Configure(var conf) ->
          new Request(Message.LB_CONF, change::toString)
              .bytes(conf.ipv4Source().getAddress())
              .bytes(conf.ipv6Source().getAddress())
              .u32(conf.stickyBucketsPerCore())
              .u32(conf.flowTimeoutSeconds());
      case Change.AddVip add -> vip(add, add.shape()).flag(false);
      case Change.DeleteVip delete -> vip(delete, ANY_SHAPE).flag(true);
      case Change.AddServer add ->
          keyed(Message.LB_ADD_DEL_AS_V2, add)
              .address(add.server())
              .u8(add.weight())
              .flag(false)
              .flag(false);
      case Change.DeleteServer delete ->
          keyed(Message.LB_ADD_DEL_AS_V2, delete)
              .address(delete.server())
              .u8(0)
              .flag(true)
              .flag(delete.flush());
      case Change.SetWeight set ->
          keyed(Message.LB_AS_SET_WEIGHT, set)
              .address(set.server())
              .u8(set.weight())
              .flag(set.flush());
    };
  }

  @Override
  public Optional<LbConf> conf(ApiConnection api) throws IOException {
    Reply reply = api.call(new Request(Message.LB_CONF_GET));
    return Optional.of(
        new LbConf(
            (Inet4Address) InetAddress.getByAddress(reply.bytes(4)),
            Inet6Address.getByAddress(null, reply.bytes(16), -1),
            reply.i32(),
            reply.i32()));
  }

  @Override
  public Optional<Server> server(String line) {
    Matcher fields = SERVER.matcher(line);
    if (!fields.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Server(
            VipListing.address(fields.group(1)),
            Integer.parseInt(fields.group(2)),
            Integer.parseInt(fields.group(3)),
            Long.parseUnsignedLong(fields.group(4)),
            fields.group(5).equals("used")));
  }

  private static Request vip(Change.ToVip change, VipShape shape) {
    return keyed(Message.LB_ADD_DEL_VIP_V2, change)
        .u32(shape.encap() == Encap.GRE6 ? GRE6 : GRE4)
        .bytes(new byte[9]) // The DSCP, service type and ports of L3DSR and NAT.
        .u32(shape.buckets())
        .flag(shape.srcIpSticky());
  }

  private static Request keyed(Message message, Change.ToVip change) {
    VipKey key = change.vip();
    return new Request(message, change::toString)
        .address(key.address())
        .u8(key.prefixLength())
        .u8(key.protocol())
        .u16(key.port());
  }
}
