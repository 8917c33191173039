package io.vppmaglev.agent.api;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.vppmaglev.agent.health.RequestException;
import java.util.function.Supplier;

/** Ends a call with its result, or with the status that stands for its refusal. */
final class Replies {
  private Replies() {}

  static <T> void answer(StreamObserver<T> reply, Supplier<T> work) {
    attempt(
        reply,
        () -> {
          reply.onNext(work.get());
          reply.onCompleted();
        });
  }

  /** Ends the call only if the work is refused. */
  static void attempt(StreamObserver<?> reply, Runnable work) {
    try {
      work.run();
    } catch (RequestException e) {
      Status status =
          switch (e.kind()) {
            case NOT_FOUND -> Status.NOT_FOUND;
            case INVALID -> Status.INVALID_ARGUMENT;
            case REFUSED -> Status.FAILED_PRECONDITION;
            case UNAVAILABLE -> Status.UNAVAILABLE;
          };
      reply.onError(status.withDescription(e.getMessage()).asException());
    }
  }
}
