package io.vppmaglev.agent.probe;

import com.google.common.util.concurrent.RateLimiter;
import io.vppmaglev.core.log.Log;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the probes that this host could not send, and logs one in ten seconds. */
final class LocalFaults {
  private static final Log LOG = Log.of(LocalFaults.class);

  private final AtomicLong count = new AtomicLong();
  private final RateLimiter lines = RateLimiter.create(0.1);

  void note(String backend, Throwable cause) {
    long total = count.incrementAndGet();
    if (lines.tryAcquire()) {
      LOG.warn(
          "probe-not-sent", "backend", backend, "err", SocketError.describe(cause), "total", total);
    }
  }

  long count() {
    return count.get();
  }
}
