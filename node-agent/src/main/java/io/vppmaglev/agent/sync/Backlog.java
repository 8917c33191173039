package io.vppmaglev.agent.sync;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.agent.health.RequestException;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.health.Update;
import io.vppmaglev.vpp.Dataplane;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/**
 * What waits for the writer. Updates merge into one, so a burst takes no room and none is dropped.
 * Up to 64 requests can wait; more are refused.
 */
final class Backlog {
  private static final int MOST_REQUESTS = 64;

  /** Work that someone waits for. */
  record Request(CompletableFuture<?> reply, Work work) {}

  /** What to do with the connection. It completes the reply, now or later. */
  interface Work {
    void run(Dataplane vpp) throws IOException;
  }

  record Batch(Optional<Update> update, List<Request> requests) {}

  private final Set<String> frontends = new HashSet<>();
  private final List<Request> requests = new ArrayList<>();
  private final Semaphore arrivals = new Semaphore(0);
  private Optional<Snapshot> snapshot = Optional.empty();
  private boolean reconfigured;

  synchronized void add(Update update) {
    snapshot = Optional.of(update.snapshot());
    reconfigured |= update.reconfigured();
    if (reconfigured) {
      frontends.clear();
    } else {
      frontends.addAll(update.frontends());
    }
    if (reconfigured || !frontends.isEmpty()) {
      wake();
    }
  }

  synchronized void add(Request request) {
    if (requests.size() >= MOST_REQUESTS) {
      throw new RequestException(
          RequestException.Kind.UNAVAILABLE, "too many requests are waiting for VPP");
    }
    requests.add(request);
    wake();
  }

  void wake() {
    arrivals.release();
  }

  /** Takes everything, after waiting at most so long for something to arrive. */
  Batch take(Duration patience) {
    var _ = Uninterruptibles.tryAcquireUninterruptibly(arrivals, patience);
    synchronized (this) {
      arrivals.drainPermits();
      var batch =
          new Batch(
              snapshot.map(
                  latest -> new Update(latest, reconfigured, Set.copyOf(frontends), List.of())),
              List.copyOf(requests));
      snapshot = Optional.empty();
      reconfigured = false;
      frontends.clear();
      requests.clear();
      return batch;
    }
  }
}
