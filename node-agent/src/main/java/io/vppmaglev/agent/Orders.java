package io.vppmaglev.agent;

import java.util.concurrent.Semaphore;

/** What signals have asked of the main thread. Reloads that pile up become one. */
final class Orders {
  private final Semaphore pending = new Semaphore(0);
  private volatile boolean stopping;
  private volatile boolean failed;

  void reload() {
    pending.release();
  }

  synchronized void stop(boolean becauseOfFailure) {
    failed |= becauseOfFailure;
    stopping = true;
    pending.release();
  }

  /** Waits for the next order: true for a reload, false to stop. */
  boolean awaitReload() {
    pending.acquireUninterruptibly();
    pending.drainPermits();
    return !stopping;
  }

  boolean failed() {
    return failed;
  }
}
