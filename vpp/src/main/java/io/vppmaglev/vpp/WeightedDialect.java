package io.vppmaglev.vpp;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lb plugin since it has weights, which is after release 26.06. */
final class WeightedDialect implements Dialect {
  private static final LbRequests REQUESTS = new LbRequests(0, ByteOrder.BIG_ENDIAN);
  private static final Pattern SERVER =
      Pattern.compile(
          "(\\S+) weight: ?(\\d+) buckets: ?(\\d+) flows: ?(\\d+) (?:.* )?(used|removed)(?: .*)?");

  @Override
  public boolean weighted() {
    return true;
  }

  @Override
  public OptionalInt objection(Change change) {
    return Screening.objection(change);
  }

  @Override
  public Request encode(Change change) {
    return switch (change) {
      case Change.Configure configure -> LbRequests.configure(configure);
      case Change.AddVip add -> REQUESTS.addVip(add);
      case Change.DeleteVip delete -> REQUESTS.deleteVip(delete);
      case Change.AddServer add ->
          REQUESTS
              .keyed(Message.LB_ADD_DEL_AS_V2, add)
              .address(add.server())
              .u8(add.weight())
              .flag(false)
              .flag(false);
      case Change.DeleteServer delete ->
          REQUESTS
              .keyed(Message.LB_ADD_DEL_AS_V2, delete)
              .address(delete.server())
              .u8(0)
              .flag(true)
              .flag(delete.flush());
      case Change.SetWeight set ->
          REQUESTS
              .keyed(Message.LB_AS_SET_WEIGHT, set)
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
}
