package io.vppmaglev.vpp;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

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
    return submit(changes).await();
  }

  @Override
  public Pending submit(List<? extends Change> changes) throws IOException {
    var sent = new ArrayList<Sent>();
    for (Change change : changes) {
      OptionalInt objection = dialect.objection(change);
      sent.add(
          new Sent(
              change, objection, objection.isEmpty() ? api.post(dialect.encode(change)) : null));
    }
    api.flush();
    return () -> refusals(sent);
  }

  /** A change has a ticket unless it met an objection. */
  private record Sent(
      Change change, OptionalInt objection, ApiConnection.@Nullable Ticket ticket) {}

  private List<Refusal> refusals(List<Sent> changes) throws IOException {
    var refusals = new ArrayList<Refusal>();
    for (Sent sent : changes) {
      int code =
          sent.ticket == null ? sent.objection.orElseThrow() : api.answerTo(sent.ticket).retval();
      if (code != 0) {
        refusals.add(new Refusal(sent.change, code));
      } else {
        dialect.accepted(sent.change);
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
    api.checkOpen();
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
