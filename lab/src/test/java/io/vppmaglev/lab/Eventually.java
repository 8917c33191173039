package io.vppmaglev.lab;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;

/** Waits for assertions about other processes. */
public final class Eventually {
  private Eventually() {}

  public static void holds(ThrowingRunnable assertion) {
    holds(Duration.ofMillis(50), assertion);
  }

  /** With a pause of its own between tries, for an assertion that costs much. */
  public static void holds(Duration pause, ThrowingRunnable assertion) {
    await()
        .atMost(Duration.ofMinutes(1))
        .pollDelay(Duration.ZERO)
        .pollInterval(pause)
        .pollInSameThread()
        .untilAsserted(assertion);
  }
}
