package io.vppmaglev.agent.probe;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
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
  private @Nullable Channel channel;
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
    setTimer(this::expire, timeout.toNanos());
    try {
      exchange.begin(this);
    } catch (IOException | RuntimeException e) {
      cannotConnect(e);
    }
  }

  ProbeTransport transport() {
    return lane.transport();
  }

  /** Takes over a new socket, and puts it on the event loop. */
  void adopt(Channel socket, ChannelHandler... handlers) {
    channel = socket;
    socket.pipeline().addLast(handlers);
    // On the loop's own thread this completes at once, and a failure closes the socket.
    var _ = lane.loop().register(socket);
  }

  /** Sets what a time-out would mean from here on. */
  void awaiting(ProbeCode code) {
    timeoutCode = code;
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
    boolean first = !over;
    abandon();
    if (first) {
      outcome.judged(new ProbeResult(code, detail));
    }
  }

  /** Gives the verdict, and leaves the peer a moment to finish and close. */
  void finishAndLinger(ProbeCode code, String detail) {
    if (!over) {
      over = true;
      setTimer(this::abandon, LINGER);
      outcome.judged(new ProbeResult(code, detail));
    }
  }

  /** Ends without a verdict. */
  void abandon() {
    over = true;
    if (timer != null) {
      timer.cancel(false);
    }
    if (channel != null && channel.isRegistered()) {
      var _ = channel.close();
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
