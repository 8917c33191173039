package io.vppmaglev.agent.sync;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toSet;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.agent.health.RequestException;
import io.vppmaglev.agent.health.RequestException.Kind;
import io.vppmaglev.agent.health.Update;
import io.vppmaglev.agent.route.Forwarding;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.VppCondition;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.agent.warmup.Warmup;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.vpp.ApiObserver;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.VppInterface;
import io.vppmaglev.vpp.VppLink;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** The one thread that talks to VPP, so that no two syncs ever interleave. */
public final class VppWriter implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(50);
  private static final long ROWS_INTERVAL = SECONDS.toNanos(1);
  private static final long ADDRESSES_INTERVAL = SECONDS.toNanos(2);
  private static final Duration REPLY_TIMEOUT = Duration.ofSeconds(5);

  private final Backlog backlog = new Backlog();
  private final Mirror mirror = new Mirror();
  private final ConfSync conf = new ConfSync();
  private final Forwarding forwarding = new Forwarding();
  private final LinkWatch watch = new LinkWatch(forwarding, this::disconnected);
  private final List<CompletableFuture<Void>> awaitingSweep = new ArrayList<>();
  private final Thread thread =
      Thread.ofPlatform().name("vpp-writer").daemon().unstarted(this::run);
  private final VppLink link;
  private final Warmup warmup;
  private final SyncContext context;
  private final Consumer<SyncReport> reports;

  private Optional<Reconciler> reconciler = Optional.empty();
  private volatile Optional<SyncReport> reported = Optional.empty();
  private volatile CounterRows counterRows = CounterRows.NONE;
  private long rowsFoundAt = System.nanoTime() - ROWS_INTERVAL;
  private volatile VppCondition condition = VppCondition.NONE;
  private long addressesSeenAt = System.nanoTime() - ADDRESSES_INTERVAL;
  private volatile Phase phase = Phase.HANDS_OFF;
  private volatile boolean closing;
  private boolean examined;

  /** {@code processStart} is on the context's clock. Reports are given as they change. */
  public VppWriter(
      Path socket,
      long processStart,
      ApiObserver observer,
      SyncContext context,
      Consumer<SyncReport> reports) {
    this.context = context;
    this.reports = reports;
    link = new VppLink(socket, REPLY_TIMEOUT, observer, watch);
    warmup = new Warmup(context.clock(), processStart);
  }

  public void start() {
    thread.start();
  }

  /** Hands over new health or config. Never blocks. */
  public void accept(Update update) {
    backlog.add(update);
  }

  public Phase phase() {
    return phase;
  }

  public Optional<VppConnection> connection() {
    return watch.connection();
  }

  /** The connection, or a {@link RequestException} that says why there is none. */
  public VppConnection requireConnection() {
    return connection().orElseThrow(() -> new RequestException(Kind.UNAVAILABLE, watch.absence()));
  }

  public Mirror mirror() {
    return mirror;
  }

  public Forwarding forwarding() {
    return forwarding;
  }

  /** A sentence on why there is no connection. */
  public String absence() {
    return watch.absence();
  }

  public VppCondition condition() {
    return condition;
  }

  public CounterRows counterRows() {
    return counterRows;
  }

  /** Why VPP does not hold a frontend as configured; empty if it does. */
  public Optional<String> problemOf(String frontend) {
    return switch (reported
        .map(report -> report.frontends().get(frontend))
        .orElse(new SyncReport.Pending("not synced yet"))) {
      case SyncReport.Programmed() -> Optional.empty();
      case SyncReport.Pending(var reason) -> Optional.of(reason);
      case SyncReport.Refused(var reason) -> Optional.of(reason);
    };
  }

  /** Reads the lb plugin. Throws {@link RequestException}. */
  public LbState read() {
    var reply = new CompletableFuture<LbState>();
    submit(
        reply,
        vpp ->
            reply.complete(
                new LbState(
                    conf.read(vpp),
                    vpp.listing()
                        .orElseThrow(
                            () ->
                                new RequestException(Kind.REFUSED, VppSession.TOO_LARGE.message()))
                        .vips())));
    return RequestException.await(reply);
  }

  /** Throws {@link RequestException}. */
  public List<VppInterface> interfaces() {
    var reply = new CompletableFuture<List<VppInterface>>();
    submit(reply, vpp -> reply.complete(vpp.interfaces()));
    return RequestException.await(reply);
  }

  /** Gives the updates so far a second to reach VPP, so that a reply can show their effect. */
  public void awaitWritten() {
    var reply = new CompletableFuture<Void>();
    try {
      submit(reply, _ -> awaitingSweep.add(reply));
      RequestException.await(reply.orTimeout(1, SECONDS));
    } catch (RequestException _) {
      // The update stands, and reaches VPP when it can. Its frontends say what the matter is.
    }
  }

  /** Syncs one frontend, or all, and returns when that is done. Throws {@link RequestException}. */
  public void sync(Optional<String> frontend) {
    var reply = new CompletableFuture<Void>();
    submit(
        reply,
        vpp -> {
          if (warmup.advance() == Phase.HANDS_OFF) {
            throw new RequestException(
                Kind.REFUSED,
                "the agent is warming up, and writes nothing to VPP before it has a config and"
                    + " startup-min-delay has passed");
          }
          if (frontend.isEmpty()) {
            reconciler.orElseThrow().sweep();
            awaitingSweep.add(reply);
            return;
          }
          switch (reconciler.orElseThrow().syncOnly(vpp, frontend.get())) {
            case SyncReport.Programmed() -> reply.complete(null);
            case SyncReport.Pending(var reason) ->
                throw new RequestException(
                    Kind.REFUSED, "frontend " + Text.quote(frontend.get()) + " is " + reason);
            case SyncReport.Refused(var reason) -> throw new RequestException(Kind.REFUSED, reason);
          }
        });
    RequestException.await(reply);
  }

  private void submit(CompletableFuture<?> reply, Backlog.Work work) {
    var _ = requireConnection();
    backlog.add(new Backlog.Request(reply, work));
  }

  private void run() {
    boolean caughtUp = false;
    while (!closing) {
      Backlog.Batch batch = backlog.take(caughtUp ? TICK : Duration.ZERO);
      batch.update().ifPresent(this::adopt);
      caughtUp = work(batch.requests());
      phase = warmup.advance();
      if (caughtUp) {
        reconciler.ifPresent(this::conclude);
      }
    }
    link.close();
    reconciler.ifPresent(Reconciler::close);
  }

  private void adopt(Update update) {
    if (reconciler.isEmpty()) {
      reconciler =
          Optional.of(new Reconciler(update.snapshot(), context, warmup, mirror, forwarding, conf));
    }
    reconciler.get().accept(update);
  }

  private boolean work(List<Backlog.Request> requests) {
    Optional<Dataplane> vpp = link.maintain();
    try {
      if (vpp.isPresent()) {
        examine(vpp.get());
        watchAddresses(vpp.get());
        for (Backlog.Request request : requests) {
          serve(request, vpp.get());
        }
        boolean caughtUp = reconciler.isEmpty() || reconciler.get().step(vpp.get());
        if (caughtUp && reconciler.isPresent()) {
          findCounterRows(reconciler.get(), vpp.get());
        }
        return caughtUp;
      }
    } catch (IOException e) {
      link.lost(e);
    }
    var absent = new RequestException(Kind.UNAVAILABLE, watch.absence());
    requests.forEach(request -> request.reply().completeExceptionally(absent));
    return true;
  }

  /** A VPP that restarted while no agent ran cannot wait for the warmup to lose its routes. */
  private void examine(Dataplane vpp) throws IOException {
    if (!examined && vpp.listing().filter(listing -> listing.vips().isEmpty()).isPresent()) {
      forwarding.nothing();
    }
    examined = true;
  }

  /** A VPP that has just restarted has none yet, and is about to get the same again. */
  private void watchAddresses(Dataplane vpp) throws IOException {
    if (System.nanoTime() - addressesSeenAt >= ADDRESSES_INTERVAL) {
      Set<IpAddress> addresses = vpp.ownAddresses().stream().map(IpAddress::new).collect(toSet());
      if (!addresses.isEmpty()) {
        condition = new VppCondition(condition.warnings(), addresses);
      }
      addressesSeenAt = System.nanoTime();
    }
  }

  private void findCounterRows(Reconciler synced, Dataplane vpp) throws IOException {
    if (System.nanoTime() - rowsFoundAt >= ROWS_INTERVAL) {
      counterRows = counterRows.updatedTo(synced.indexes(vpp).orElse(counterRows.vips()), vpp);
      rowsFoundAt = System.nanoTime();
    }
  }

  private static void serve(Backlog.Request request, Dataplane vpp) throws IOException {
    try {
      request.work().run(vpp);
    } catch (RequestException e) {
      request.reply().completeExceptionally(e);
    }
  }

  private void conclude(Reconciler done) {
    condition = new VppCondition(done.warnings(), condition.addresses());
    SyncReport report = done.report(new SyncReport.Pending(whyPending(done)));
    if (reported.filter(report::saysTheSameAs).isEmpty()) {
      reported = Optional.of(report);
      reports.accept(report);
    }
    for (CompletableFuture<Void> reply : awaitingSweep) {
      done.anyRefusal()
          .ifPresent(
              reason -> reply.completeExceptionally(new RequestException(Kind.REFUSED, reason)));
      reply.complete(null);
    }
    awaitingSweep.clear();
  }

  private String whyPending(Reconciler done) {
    if (connection().isEmpty()) {
      return watch.absence();
    }
    return done.warnings().contains(VppSession.TOO_LARGE)
        ? VppSession.TOO_LARGE.message()
        : "warming up";
  }

  private void disconnected() {
    counterRows = CounterRows.NONE;
    reconciler.ifPresent(Reconciler::disconnected);
    awaitingSweep.forEach(
        reply ->
            reply.completeExceptionally(new RequestException(Kind.UNAVAILABLE, watch.absence())));
    awaitingSweep.clear();
  }

  /** Lets the address in hand be finished, and leaves VPP as it then is. */
  @Override
  public void close() {
    closing = true;
    backlog.wake();
    Uninterruptibles.joinUninterruptibly(thread, REPLY_TIMEOUT);
  }
}
