package io.vppmaglev.vpp;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The lb plugin of the VPP at the other end of an API connection. */
final class SocketDataplane implements Dataplane {
  /**
   * No dump has stickiness, indexes and flows, or tells a deleted VIP's servers from a live one's.
   */
  private static final String LIST_VIPS = "show lb vips verbose";

  private final ApiConnection api;
  private final Dialect dialect;
  private final VppInfo info;

  SocketDataplane(ApiConnection api) throws IOException {
    this.api = api;
    api.messages().require(Message.SHOW_VERSION, Message.CONTROL_PING, Message.CLI_INBAND);
    Reply about = api.call(new Request(Message.SHOW_VERSION));
    about.fixedText(32); // The program's name.
    String version = about.fixedText(32);
    String buildDate = about.fixedText(32);
    String buildDirectory = about.fixedText(256);
    dialect = Dialect.of(api.messages());
    Reply pong = api.call(new Request(Message.CONTROL_PING));
    pong.i32(); // Our client index.
    long pid = Integer.toUnsignedLong(pong.i32());
    info = new VppInfo(version, buildDate, buildDirectory, pid, dialect.weighted());
  }

  @Override
  public VppInfo info() {
    return info;
  }

  @Override
  public Optional<LbConf> conf() throws IOException {
    return reading(() -> dialect.conf(api));
  }

  @Override
  public List<Vip> vips() throws IOException {
    return reading(() -> VipListing.parse(api.cli(LIST_VIPS), dialect));
  }

  @Override
  public List<Refusal> apply(List<? extends Change> changes) throws IOException {
    var objections = new ArrayList<OptionalInt>();
    var requests = new ArrayList<Request>();
    for (Change change : changes) {
      objections.add(dialect.objection(change));
      if (objections.getLast().isEmpty()) {
        requests.add(dialect.encode(change));
      }
    }
    Iterator<ApiConnection.Answer> answers = api.pipeline(requests).iterator();
    Iterator<OptionalInt> screened = objections.iterator();
    var refusals = new ArrayList<Refusal>();
    for (Change change : changes) {
      OptionalInt objection = screened.next();
      int code = objection.isPresent() ? objection.getAsInt() : answers.next().retval();
      if (code != 0) {
        refusals.add(new Refusal(change, code));
      } else {
        dialect.accepted(change);
      }
    }
    return List.copyOf(refusals);
  }

  @Override
  public Map<InetAddress, Integer> routeIndexes(Collection<InetAddress> addresses)
      throws IOException {
    return reading(() -> HostRoutes.statsIndexes(api, addresses));
  }

  @Override
  public void ping() throws IOException {
    api.call(new Request(Message.CONTROL_PING));
  }

  @Override
  public void close() {
    api.close();
  }

  @Override
  public void checkOpen() throws IOException {
    try {
      api.checkOpen();
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private interface Reading<T> {
    T read() throws IOException;
  }

  /** An answer that makes no sense ends the connection, like one that never came. */
  private <T> T reading(Reading<T> reading) throws IOException {
    try {
      return reading.read();
    } catch (IOException e) {
      close();
      throw e;
    }
  }
}
