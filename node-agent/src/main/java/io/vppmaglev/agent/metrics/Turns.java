package io.vppmaglev.agent.metrics;

import com.sun.net.httpserver.Filter;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.concurrent.Semaphore;

/**
 * Lets ten scrapes run while 100 wait, and turns further ones away, so that they never take every
 * thread.
 */
final class Turns extends Filter {
  private static final int RUNNING = 10;
  static final int MOST = RUNNING + 100;

  private final Semaphore admitted = new Semaphore(MOST);
  private final Semaphore running = new Semaphore(RUNNING, true);

  @Override
  public void doFilter(HttpExchange exchange, Chain chain) throws IOException {
    if (!admitted.tryAcquire()) {
      MetricsServer.reply(exchange, 503, "too many scrapes are under way");
      return;
    }
    running.acquireUninterruptibly();
    try {
      chain.doFilter(exchange);
    } finally {
      running.release();
      admitted.release();
    }
  }

  @Override
  public String description() {
    return "limits concurrent scrapes";
  }
}
