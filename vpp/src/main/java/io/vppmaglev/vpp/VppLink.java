package io.vppmaglev.vpp;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a connection to VPP alive. It has no thread: its owner calls {@link #maintain} often, and
 * the listener runs inside those calls. Only {@link #close} may come from another thread.
 */
public final class VppLink implements AutoCloseable {
  private static final long RETRY_NANOS = Duration.ofMillis(50).toNanos();
  private static final long IDLE_NANOS = Duration.ofSeconds(1).toNanos();

  /** Hears the link come and go. */
  public interface Listener {
    void connected(VppInfo info);

    void disconnected(IOException cause);

    /** Called only when the reason differs from that of the attempt before. */
    void connectFailed(IOException cause);
  }

  private final Path socket;
  private final Duration timeout;
  private final ApiObserver observer;
  private final Listener listener;
  private final LongSupplier nanoClock;
  private volatile @Nullable Dataplane dataplane;
  private volatile boolean closed;
  private long lastAttempt;
  private long lastHeard;
  private @Nullable String lastFailure;

  public VppLink(Path socket, Duration timeout, ApiObserver observer, Listener listener) {
    this(socket, timeout, observer, listener, System::nanoTime);
  }

  /** A link that schedules retries and pings by the given monotonic clock, in nanoseconds. */
  public VppLink(
      Path socket,
      Duration timeout,
      ApiObserver observer,
      Listener listener,
      LongSupplier nanoClock) {
    this.socket = socket;
    this.timeout = timeout;
    this.observer = observer;
    this.listener = listener;
    this.nanoClock = nanoClock;
    lastAttempt = nanoClock.getAsLong() - RETRY_NANOS;
  }

  /**
   * Connects if there is no connection and the last attempt is 50 ms old. After 50 ms of silence it
   * sees whether VPP has hung up, and after a second it pings.
   *
   * @return the live connection, which stays the link's to close
   */
  public Optional<Dataplane> maintain() {
    Dataplane current = dataplane;
    long now = nanoClock.getAsLong();
    if (current == null && !closed && now - lastAttempt >= RETRY_NANOS) {
      connect();
    } else if (current != null) {
      try {
        if (now - lastHeard >= IDLE_NANOS) {
          current.ping();
        } else if (now - lastHeard >= RETRY_NANOS) {
          current.checkOpen();
        }
      } catch (IOException e) {
        lost(e);
      }
    }
    return Optional.ofNullable(dataplane);
  }

  /** Gives up the connection after a call on it failed. Does nothing if there is none. */
  public void lost(IOException cause) {
    if (drop() && !closed) {
      listener.disconnected(cause);
    }
  }

  /** Ends the link for good, without telling the listener. */
  @Override
  public void close() {
    closed = true;
    drop();
  }

  private void connect() {
    Dataplane fresh;
    try {
      fresh = Vpp.connect(socket, timeout, this::observe);
    } catch (IOException e) {
      String reason = e.toString();
      if (!reason.equals(lastFailure)) {
        lastFailure = reason;
        listener.connectFailed(e);
      }
      return;
    } finally {
      lastAttempt = nanoClock.getAsLong();
    }
    lastFailure = null;
    dataplane = fresh;
    if (closed) {
      drop();
    } else {
      listener.connected(fresh.info());
    }
  }

  private boolean drop() {
    Dataplane current = dataplane;
    if (current == null) {
      return false;
    }
    dataplane = null;
    current.close();
    return true;
  }

  private void observe(
      ApiObserver.Direction direction, String name, boolean success, Supplier<String> payload) {
    if (direction == ApiObserver.Direction.RECV) {
      lastHeard = nanoClock.getAsLong();
    }
    observer.message(direction, name, success, payload);
  }
}
