package io.vppmaglev.agent.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.vppmaglev.proto.Event;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One event stream, sent as fast as its reader takes it. It is dropped when 65,536 events wait, or
 * when 1,024 do and it has taken none for five seconds: a large reload passes, a stuck reader not.
 */
final class Subscriber {
  private static final int MOST_WAITING = 65_536;
  private static final int MOST_WAITING_WHILE_STUCK = 1024;
  private static final long STUCK_AFTER = SECONDS.toNanos(5);

  private final ServerCallStreamObserver<Event> stream;
  private final LongSupplier clock;
  private final Deque<Event> waiting = new ArrayDeque<>();
  private long lastProgress;
  private @Nullable Status ending;

  Subscriber(ServerCallStreamObserver<Event> stream, LongSupplier clock) {
    this.stream = stream;
    this.clock = clock;
  }

  /** Starts sending. To be called before the gRPC method returns. */
  void start(Runnable whenEnded) {
    stream.setOnReadyHandler(this::wake);
    stream.setOnCancelHandler(() -> end(Status.CANCELLED));
    Thread.ofVirtual()
        .name("event-subscriber")
        .start(
            () -> {
              try {
                for (Event event = next(); event != null; event = next()) {
                  stream.onNext(event);
                }
                stream.onError(ending().asException());
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              } finally {
                whenEnded.run();
              }
            });
  }

  synchronized void offer(Event event) {
    if (waiting.isEmpty()) {
      lastProgress = clock.getAsLong();
    }
    boolean stuck = clock.getAsLong() - lastProgress > STUCK_AFTER;
    if (waiting.size() >= (stuck ? MOST_WAITING_WHILE_STUCK : MOST_WAITING)) {
      end(
          Status.RESOURCE_EXHAUSTED.withDescription(
              "dropped for reading too slowly: "
                  + waiting.size()
                  + " events were waiting; subscribe again to start from the present state"));
    } else if (ending == null) {
      waiting.add(event);
      notifyAll();
    }
  }

  synchronized void end(Status status) {
    ending = requireNonNullElse(ending, status);
    waiting.clear();
    notifyAll();
  }

  private synchronized void wake() {
    notifyAll();
  }

  /** The next event once the stream can take it, or null at the end. */
  private synchronized @Nullable Event next() throws InterruptedException {
    while (ending == null && (waiting.isEmpty() || !stream.isReady())) {
      wait();
    }
    lastProgress = clock.getAsLong();
    return waiting.poll();
  }

  private synchronized Status ending() {
    return requireNonNull(ending);
  }
}
