package io.vppmaglev.agent.probe;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.EventLoop;
import io.vppmaglev.agent.linux.SocketCalls;
import io.vppmaglev.core.text.GoDuration;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import org.jspecify.annotations.Nullable;

/** One probe in flight: its socket, its deadline, and an outcome that is given once. */
final class Attempt {
  /** How long the peer may take to close after the verdict. Closing first could reset it. */
  private static final long LINGER = MILLISECONDS.toNanos(250);

  private static final int MOST_EXTENSIONS = 3;

  /** How an attempt ends. */
  interface Outcome {
    void judged(ProbeResult result);

    /** The fault lies with this host, and says nothing about the backend. */
    void notSent(Throwable cause);
  }

  private final Lane lane;
  private final Duration timeout;
  private final Outcome outcome;
  private @Nullable Runnable hangUp;
  private @Nullable ScheduledFuture<?> timer;
  private ProbeCode timeoutCode = ProbeCode.L4TOUT;
  private long stalledBefore;
  private int extensions;
  private boolean over;

  Attempt(Lane lane, Duration timeout, Outcome outcome) {
    this.lane = lane;
    this.timeout = timeout;
    this.outcome = outcome;
  }

  void begin(Exchange exchange) {
    stalledBefore = lane.stalled();
    long deadline = System.nanoTime() + timeout.toNanos();
    if (timeout.toNanos() > 2 * Lane.BEAT) {
      // Most attempts are over by then, and never need a timer.
      lane.soon(
          () -> {
            if (!over) {
              setTimer(this::expire, deadline - System.nanoTime());
            }
          });
    } else {
      setTimer(this::expire, timeout.toNanos());
    }
    try {
      exchange.begin(this);
    } catch (IOException e) {
      cannotConnect(e);
    } catch (RuntimeException e) {
      cannotConnect(new NotSentException(SocketError.describe(e)));
    }
  }

  ProbeTransport transport() {
    return lane.transport();
  }

  /** Takes over a new socket, and puts it on the event loop. */
  void adopt(Channel socket, ChannelHandler... handlers) {
    hangUp =
        () -> {
          if (socket.isRegistered()) {
            var _ = socket.close();
          }
        };
    socket.pipeline().addLast(handlers);
    // On the loop's own thread this completes at once, and a failure closes the socket.
    EventLoop loop = lane.loop();
    var _ = loop.register(socket);
  }

  /** Takes over a new bare socket. */
  BareSocket adopt(int socket) {
    BareSocket bare =
        transport() == ProbeTransport.IO_URING
            ? new UringSocket(lane.loop(), socket)
            : new EpollSocket(lane.loop(), calls(), socket);
    hangUp = bare::close;
    return bare;
  }

  /** All attempts on the lane share them, and their buffer. */
  SocketCalls calls() {
    return lane.calls();
  }

  /** Sets what a time-out would mean from here on. */
  void awaiting(ProbeCode code) {
    timeoutCode = code;
  }

  boolean hasSocket() {
    return hangUp != null;
  }

  boolean isOver() {
    return over;
  }

  void cannotConnect(Throwable cause) {
    if (!SocketError.isLocal(cause)) {
      finish(ProbeCode.L4CON, SocketError.describe(cause));
    } else if (!over) {
      abandon();
      outcome.notSent(cause);
    }
  }

  /** Gives the verdict, unless there is one already, and closes the socket. */
  void finish(ProbeCode code, String detail) {
    finish(new ProbeResult(code, detail), false);
  }

  /** Gives the verdict, and leaves the peer a moment to finish and close. */
  void finishAndLinger(ProbeCode code, String detail) {
    finish(new ProbeResult(code, detail), true);
  }

  void finish(ProbeResult result, boolean linger) {
    boolean first = !over;
    over = true;
    if (!linger) {
      abandon();
    } else if (first) {
      setTimer(this::abandon, LINGER);
    }
    if (first) {
      outcome.judged(result);
    }
  }

  /** Ends without a verdict. */
  void abandon() {
    over = true;
    if (timer != null) {
      timer.cancel(false);
    }
    Runnable once = hangUp;
    hangUp = null;
    if (once != null) {
      once.run();
    }
  }

  private void expire() {
    long lost = lane.stalled() - stalledBefore;
    if (lost > 0 && extensions++ < MOST_EXTENSIONS) {
      stalledBefore += lost;
      setTimer(this::expire, Math.min(lost, timeout.toNanos()));
    } else {
      finish(timeoutCode, "timed out after " + GoDuration.format(timeout));
    }
  }

  private void setTimer(Runnable action, long nanos) {
    if (timer != null) {
      timer.cancel(false);
    }
    timer = lane.loop().schedule(action, nanos, NANOSECONDS);
  }
}
