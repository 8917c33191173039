package io.vppmaglev.lab.chaos;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.lab.fabric.ClientHost;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Opens a connection to each VIP five times a second, whether or not the last has been answered.
 */
final class FreshConnections implements AutoCloseable {
  private static final long PERIOD_MILLIS = 200;

  private final ClientHost client;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final Set<Thread> underWay = ConcurrentHashMap.newKeySet();
  private Toll toll = Toll.NONE;
  private volatile boolean flushing;

  FreshConnections(ClientHost client) {
    this.client = client;
  }

  void start() {
    var _ =
        clock.scheduleWithFixedDelay(
            () -> Intent.VIPS.forEach(this::open), 0, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** A connection that fails before its answer does not say whose it was, so this is by time. */
  void setFlushing(boolean flushing) {
    this.flushing = flushing;
  }

  /** Waits for those that are under way. */
  void settle() {
    List.copyOf(underWay).forEach(Uninterruptibles::joinUninterruptibly);
  }

  /** What has happened since the last call. */
  synchronized Toll take() {
    Toll taken = toll;
    toll = Toll.NONE;
    return taken;
  }

  @Override
  public void close() {
    clock.shutdownNow();
  }

  private void open(InetSocketAddress vip) {
    Thread thread = Thread.ofVirtual().unstarted(() -> fetch(vip));
    underWay.add(thread);
    thread.start();
  }

  private void fetch(InetSocketAddress vip) {
    long start = System.nanoTime();
    try {
      client.fetch(vip);
      add(new Toll(1, List.of(), Duration.ofNanos(System.nanoTime() - start)));
    } catch (IOException | RuntimeException e) {
      // A flush sends a connection to a worker that resets it. Silence has another cause.
      boolean flushed = flushing && vip.equals(Intent.EDITED) && e instanceof SocketException;
      Toll.Cause cause = flushed ? Toll.Cause.BACKEND_DOWN : Toll.Cause.UNEXPLAINED;
      add(
          new Toll(
              1,
              List.of(new Toll.Loss(cause, "a fresh connection to " + vip + ": " + e)),
              Duration.ZERO));
    } finally {
      underWay.remove(Thread.currentThread());
    }
  }

  private synchronized void add(Toll more) {
    toll = toll.plus(more);
  }
}
