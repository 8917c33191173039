package io.vppmaglev.agent.time;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CountDownLatch;

/** A thread that does one thing over and over. Unlike an executor, it lets a failure be heard. */
public final class Ticker implements AutoCloseable {
  private final CountDownLatch closed = new CountDownLatch(1);

  private Ticker() {}

  public static Ticker everySecond(String name, Runnable work) {
    var ticker = new Ticker();
    Thread.ofPlatform()
        .name(name)
        .daemon()
        .start(
            () -> {
              while (!Uninterruptibles.awaitUninterruptibly(ticker.closed, 1, SECONDS)) {
                work.run();
              }
            });
    return ticker;
  }

  @Override
  public void close() {
    closed.countDown();
  }
}
