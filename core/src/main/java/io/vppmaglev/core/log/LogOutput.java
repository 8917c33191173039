package io.vppmaglev.core.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Writes log lines on a thread of its own, so that a stalled journal cannot stall a failover. Up to
 * 65,536 lines wait; further ones are dropped, and counted in a {@code log-lines-dropped} line.
 */
final class LogOutput {
  private static final int CAPACITY = 65_536;

  /**
   * How often the thread looks for lines. Waking it would cost whoever logs more than the line
   * does.
   */
  private static final Duration GATHERING = Duration.ofMillis(20);

  private final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>(CAPACITY);
  private final AtomicLong dropped = new AtomicLong();
  private final PrintStream out;

  LogOutput(OutputStream sink) {
    out = new PrintStream(new BufferedOutputStream(sink), false, UTF_8);
    Thread.ofPlatform().name("log-output").daemon().start(this::drain);
  }

  void write(LogLine line) {
    if (!queue.offer(() -> out.writeBytes((line.toJson() + "\n").getBytes(UTF_8)))) {
      dropped.incrementAndGet();
    }
  }

  /** Waits, at most so long, until all earlier lines are written. */
  void flush(Duration patience) {
    var written = new CountDownLatch(1);
    if (queue.offer(
        () -> {
          out.flush();
          written.countDown();
        })) {
      var _ = Uninterruptibles.awaitUninterruptibly(written, patience);
    }
  }

  private void drain() {
    while (true) {
      Uninterruptibles.sleepUninterruptibly(GATHERING);
      for (Runnable next = queue.poll(); next != null; next = queue.poll()) {
        next.run();
      }
      long lost = dropped.getAndSet(0);
      if (lost > 0) {
        out.println(
            new LogLine(Instant.now(), LogLevel.WARN, "log-lines-dropped", Map.of("count", lost))
                .toJson());
      }
      out.flush();
    }
  }
}
