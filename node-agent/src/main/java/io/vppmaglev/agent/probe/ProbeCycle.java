package io.vppmaglev.agent.probe;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.base.Suppliers;
import io.vppmaglev.core.config.HealthCheck;
import io.vppmaglev.core.log.Log;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** Probes one backend, one attempt at a time. All of it runs on its lane's thread. */
final class ProbeCycle implements Attempt.Outcome {
  private static final Log LOG = Log.of(ProbeCycle.class);
  private static final double JITTER = 0.1;
  private static final long BATCH = MILLISECONDS.toNanos(10);

  /**
   * A slot outlives the probes that are taken out of it, so none is made for the distant future.
   */
  private static final long LONGEST_IN_A_SLOT = SECONDS.toNanos(60);

  private final Runnable start = this::run;
  private final String backend;
  private final HealthCheck check;
  private final Lane lane;
  private final Supplier<Exchange> exchange;
  private final ProbeTally tally;
  private final ProbeTally total;
  private final Durations delays;
  private final LocalFaults localFaults;
  private final Prober.Listener listener;
  private ProbeProgress progress;
  private long due;
  private long started;
  private Runnable cancel = () -> {};

  ProbeCycle(
      String backend,
      ProbeTarget target,
      Lane lane,
      Supplier<Exchange> exchange,
      ProbeTally tally,
      ProbeTally total,
      Durations delays,
      LocalFaults localFaults,
      Prober.Listener listener) {
    this.backend = backend;
    this.check = target.check();
    this.lane = lane;
    // Made on the lane, since loading a trust store would hold up the thread that decides health.
    this.exchange = Suppliers.memoize(exchange::get);
    this.tally = tally;
    this.total = total;
    this.delays = delays;
    this.localFaults = localFaults;
    this.listener = listener;
    progress = ProbeProgress.start(check.thresholds());
  }

  /** An interval scaled by a random factor from 0.9 to 1.1, in nanoseconds. */
  static long jitter(Duration interval, RandomGenerator random) {
    return (long) (interval.toNanos() * random.nextDouble(1 - JITTER, 1 + JITTER));
  }

  void runAfter(long nanos) {
    due = System.nanoTime() + Math.max(0, nanos);
    var timer = lane.loop().schedule(start, nanos, NANOSECONDS);
    cancel = () -> timer.cancel(false);
  }

  void stop() {
    cancel.run();
  }

  private void run() {
    Exchange conversation;
    try {
      conversation = exchange.get();
    } catch (RuntimeException e) {
      started = System.nanoTime();
      notSent(e);
      return;
    }
    started = System.nanoTime();
    delays.add(Math.max(0, started - due));
    var attempt = new Attempt(lane, check.timing().timeout(), this);
    cancel = attempt::abandon;
    attempt.begin(conversation);
  }

  @Override
  public void judged(ProbeResult result) {
    long elapsed = System.nanoTime() - started;
    tally.add(result, elapsed);
    tally.noteTime(result, started);
    total.add(result, elapsed);
    if (LOG.isDebugEnabled()) {
      LOG.debug(
          "probe-done",
          "backend",
          backend,
          "type",
          check.probe().type(),
          "ok",
          result.code().passed(),
          "code",
          result.code().name(),
          "detail",
          result.detail(),
          "elapsed",
          Duration.ofNanos(elapsed));
    }
    advance(progress.after(result, check.probe()));
    runAgain(progress.health().interval(check.timing()));
  }

  @Override
  public void notSent(Throwable cause) {
    localFaults.note(backend, cause);
    advance(progress.afterNotSent(SocketError.describe(cause)));
    runAgain(check.timing().fastInterval());
  }

  private void advance(ProbeProgress next) {
    if (!next.equals(progress)) {
      progress = next;
      listener.progressed(next);
    }
  }

  private void runAgain(Duration interval) {
    long next = started + jitter(interval, ThreadLocalRandom.current());
    // Probes that start together share their wake-ups. A fiftieth of an interval is lost in the
    // jitter.
    long now = System.nanoTime();
    if (interval.toNanos() >= 50 * BATCH && next - now > BATCH && next - now < LONGEST_IN_A_SLOT) {
      due = Math.floorDiv(next + BATCH / 2, BATCH) * BATCH;
      cancel = lane.at(due, start);
    } else {
      runAfter(next - now);
    }
  }
}
