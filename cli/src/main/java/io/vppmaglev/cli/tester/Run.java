package io.vppmaglev.cli.tester;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;

/** Probes every target on a virtual thread of its own, until it is closed. */
final class Run implements AutoCloseable {
  private final CountDownLatch stop = new CountDownLatch(1);
  private final List<Thread> threads = new ArrayList<>();
  private final Scoreboard board;
  private final long interval;
  private final long started = System.nanoTime();
  private final Optional<Duration> duration;
  private volatile boolean paused;

  Run(Map<Target, Supplier<Outcome>> probes, Duration interval, Optional<Duration> duration) {
    board = new Scoreboard(List.copyOf(probes.keySet()));
    this.interval = interval.toNanos();
    this.duration = duration;
    // Spread over one interval, but so that each target is probed within even a short run.
    long spread =
        Math.min(
            this.interval,
            Math.min(
                SECONDS.toNanos(1),
                duration.map(length -> length.toNanos() / 2).orElse(Long.MAX_VALUE)));
    probes.forEach(
        (target, probe) -> {
          long first = started + spread / probes.size() * threads.size();
          threads.add(Thread.ofVirtual().start(() -> cycle(target, probe, first)));
        });
  }

  /**
   * One interval after the last was due, or at once if that has passed: what is missed is skipped.
   */
  static long nextStart(long lastDue, long interval, long now) {
    return now - lastDue > interval ? now : lastDue + interval;
  }

  Scoreboard board() {
    return board;
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - started);
  }

  boolean isOver() {
    return duration.filter(length -> elapsed().compareTo(length) >= 0).isPresent();
  }

  boolean isPaused() {
    return paused;
  }

  void togglePause() {
    boolean was = paused;
    paused = !was;
  }

  /**
   * Starts no more probes, and waits for those in flight, so that one that hangs counts as failed.
   */
  void finish() {
    close();
    threads.forEach(Uninterruptibles::joinUninterruptibly);
  }

  private void cycle(Target target, Supplier<Outcome> probe, long first) {
    long due = first;
    while (!Uninterruptibles.awaitUninterruptibly(stop, due - System.nanoTime(), NANOSECONDS)) {
      long start = System.nanoTime();
      if (!paused) {
        Outcome outcome = probe.get();
        board.add(target, outcome, System.nanoTime() - start);
      }
      // After a stall the cadence starts afresh, rather than squeezing in a second probe.
      due = nextStart(start - due > interval / 2 ? start : due, interval, System.nanoTime());
    }
  }

  @Override
  public void close() {
    stop.countDown();
  }
}
