package io.vppmaglev.vpp;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lb plugin up to release 26.06, where all servers in use have equal shares. */
final class UnweightedDialect implements Dialect {
  private static final int FULL_WEIGHT = 100;

  // It counts every prefix out of 128 bits, and reads the encapsulation in the order of its host,
  // which a Unix socket makes ours too.
  private static final LbRequests REQUESTS = new LbRequests(96, ByteOrder.nativeOrder());

  private static final Pattern SERVER =
      Pattern.compile("(\\S+) (\\d+) buckets (\\d+) flows (?:.* )?(used|removed)(?: .*)?");

  /** Settings that we sent, and that the workers will show only after their next packet. */
  private @Nullable LbConf awaited;

  @Override
  public boolean weighted() {
    return false;
  }

  @Override
  public OptionalInt objection(Change change) {
    return switch (change) {
      case Change.AddServer(var vip, var server, int weight) when weight > 0 ->
          Screening.objection(new Change.AddServer(vip, server, FULL_WEIGHT));
      case Change.AddServer _, Change.SetWeight _ -> OptionalInt.of(Refusal.UNSUPPORTED);
      default -> Screening.objection(change);
    };
  }

  @Override
  public Request encode(Change change) {
    return switch (change) {
      case Change.Configure configure -> LbRequests.configure(configure);
      case Change.AddVip add -> REQUESTS.addVip(add);
      case Change.DeleteVip delete -> REQUESTS.deleteVip(delete);
      case Change.AddServer add ->
          REQUESTS.keyed(Message.LB_ADD_DEL_AS, add).address(add.server()).flag(false).flag(false);
      case Change.DeleteServer delete ->
          REQUESTS
              .keyed(Message.LB_ADD_DEL_AS, delete)
              .address(delete.server())
              .flag(true)
              .flag(delete.flush());
      case Change.SetWeight _ -> throw new IllegalArgumentException("no message for " + change);
    };
  }

  @Override
  public void accepted(Change change) {
    if (change instanceof Change.Configure(var conf)) {
      awaited = conf;
    }
  }

  @Override
  public Optional<LbConf> conf(ApiConnection api) throws IOException {
    Optional<LbConf> shown =
        api.cliIfKnown("show lb")
            .flatMap(LbSummary::conf)
            .filter(conf -> awaited == null || conf.equals(awaited));
    if (shown.isPresent()) {
      awaited = null;
    }
    return shown;
  }

  @Override
  public Optional<Server> server(String line) {
    Matcher fields = SERVER.matcher(line);
    if (!fields.matches()) {
      return Optional.empty();
    }
    boolean inUse = fields.group(4).equals("used");
    return Optional.of(
        new Server(
            VipListing.address(fields.group(1)),
            inUse ? FULL_WEIGHT : 0,
            Integer.parseInt(fields.group(2)),
            Long.parseUnsignedLong(fields.group(3)),
            inUse));
  }
}
