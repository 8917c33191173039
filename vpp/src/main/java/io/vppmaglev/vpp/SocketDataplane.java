package io.vppmaglev.vpp;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lb plugin of the VPP at the other end of an API connection. */
final class SocketDataplane implements Dataplane {
  private static final Duration MEASURING_GRACE = Duration.ofMinutes(1);

  private final ApiConnection api;
  private final Dialect dialect;
  private final LbReader reader;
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
    reader = new LbReader(api, dialect);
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
    return reading(
        () ->
            reader
                .list()
                .orElseThrow(() -> new IOException("VPP holds more servers than it can list"))
                .vips());
  }

  @Override
  public Optional<LbListing> listing() throws IOException {
    return reading(reader::list);
  }

  @Override
  public boolean canList(long textBytes) throws IOException {
    return reading(() -> reader.fits(textBytes));
  }

  @Override
  public Optional<MemoryReading> memory() throws IOException {
    List<HeapUsage> heaps =
        reading(
                () ->
                    api.cliIfKnown(
                        List.of("show memory main-heap", "show memory stats-segment"),
                        MEASURING_GRACE))
            .stream()
            .flatMap(text -> text.flatMap(MemoryText::usage).stream())
            .toList();
    return heaps.size() == 2
        ? Optional.of(new MemoryReading(0, heaps.getFirst(), heaps.getLast()))
        : Optional.empty();
  }

  @Override
  public FlowTables flowTables() throws IOException {
    return reading(
        () -> {
          int threads =
              api.messages().understands(Message.SHOW_THREADS)
                  ? api.call(new Request(Message.SHOW_THREADS)).i32()
                  : 1;
          return new FlowTables(
              Math.max(1, threads - 1),
              api.cliIfKnown("show lb").map(LbSummary::tableSizes).orElse(List.of()));
        });
  }

  /**
   * Up to 26.06 only a few CLI commands run the collector, and this one can be told to change
   * nothing.
   */
  @Override
  public void collectGarbage(LbConf inForce) throws IOException {
    if (!dialect.weighted()) {
      var _ = reading(() -> api.cliIfKnown("lb conf timeout " + inForce.flowTimeoutSeconds()));
    }
  }

  @Override
  public Map<InetAddress, Route> routes(Collection<InetAddress> addresses) throws IOException {
    return reading(() -> HostRoutes.lookUp(api, addresses));
  }

  @Override
  public Set<InetAddress> ownAddresses() throws IOException {
    return reading(() -> api.cliIfKnown("show interface address"))
        .map(FibText::ownAddresses)
        .orElse(Set.of());
  }

  @Override
  public List<VppInterface> interfaces() throws IOException {
    return reading(() -> api.cliIfKnown("show interface"))
        .map(VppInterface::listed)
        .orElse(List.of());
  }

  @Override
  public boolean pinRoutes(Collection<InetAddress> servers) throws IOException {
    return reading(() -> HostRoutes.pin(api, servers));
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
