package io.vppmaglev.cli.client;

import static java.util.Objects.requireNonNullElse;

import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.Uninterruptibles;
import io.grpc.ConnectivityState;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.Event;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.WatchRequest;
import io.vppmaglev.proto.transport.AgentChannel;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls to the agent, with failures as sentences. After losing it, the next call dials afresh. */
final class AgentLink implements AutoCloseable {
  private static final Duration SLICE = Duration.ofMillis(50);
  private static final int MOST_IDLE_SLICES = 20;
  private static final int MOST_SLICES = 200;
  private static final Duration REPLY_TIMEOUT = Duration.ofSeconds(70);

  /** One call of the API. */
  interface Call<T> {
    ListenableFuture<T> on(MaglevGrpc.MaglevFutureStub api);
  }

  private final String server;
  private final Supplier<AgentChannel> dial;
  private @Nullable AgentChannel channel;

  AgentLink(String server, Supplier<AgentChannel> dial) {
    this.server = server;
    this.dial = dial;
  }

  <T> T call(Call<T> call) {
    return call(REPLY_TIMEOUT, call);
  }

  <T> T call(Duration timeout, Call<T> call) {
    ListenableFuture<T> reply =
        call.on(MaglevGrpc.newFutureStub(channel().grpc()).withDeadlineAfter(timeout));
    awaitConnection(reply::isDone);
    try {
      return reply.get();
    } catch (ExecutionException e) {
      throw failure(e);
    } catch (InterruptedException e) {
      reply.cancel(true);
      throw new CommandException("interrupted; the agent may still carry it out");
    }
  }

  /** Starts a stream. Its observer's errors are for {@link #failure}. */
  void watch(WatchRequest request, StreamObserver<Event> observer, BooleanSupplier ended) {
    MaglevGrpc.newStub(channel().grpc()).watchEvents(request, observer);
    awaitConnection(ended);
  }

  /** The agent's own sentence if it gave one, else what became of the connection. */
  CommandException failure(Throwable error) {
    Status status = Status.fromThrowable(error);
    String description = requireNonNullElse(status.getDescription(), status.getCode().name());
    if (status.getCode() == Status.Code.DEADLINE_EXCEEDED) {
      return new CommandException("maglevd at " + server + " did not answer in time");
    }
    if (status.getCause() == null
        && !description.matches(
            "Network closed.*|Keepalive failed.*|Connection closed after GOAWAY.*")) {
      return new CommandException(description);
    }
    String cause =
        status.getCause() == null ? "the connection was closed" : Text.reason(status.getCause());
    boolean mismatch =
        cause.matches(
            "(?s)the connection was closed|Connection reset.*|not an SSL/TLS record.*|First"
                + " received frame.*");
    return unreachable(
        mismatch
            ? "the connection was closed; if the agent is running, check that both sides agree on"
                + " --tls-*"
            : cause);
  }

  /**
   * Gives the agent one second to take the connection. Time in which this JVM is busy loading
   * classes does not count, so that a cold start is not mistaken for a silent agent.
   */
  private void awaitConnection(BooleanSupplier ended) {
    Optional<Duration> cpu = Optional.empty();
    int idle = 0;
    for (int slice = 0; ; slice++) {
      ConnectivityState state = channel().grpc().getState(false);
      if (state == ConnectivityState.READY || ended.getAsBoolean()) {
        return;
      }
      var changed = new CountDownLatch(1);
      channel().grpc().notifyWhenStateChanged(state, changed::countDown);
      if (!Uninterruptibles.awaitUninterruptibly(changed, SLICE)) {
        Optional<Duration> before = cpu;
        cpu = ProcessHandle.current().info().totalCpuDuration();
        idle += cpu.equals(before) ? 1 : 0;
      }
      if (idle >= MOST_IDLE_SLICES || slice >= MOST_SLICES) {
        throw unreachable("no answer");
      }
    }
  }

  private CommandException unreachable(String cause) {
    close();
    return new CommandException("cannot reach maglevd at " + server + ": " + cause);
  }

  private AgentChannel channel() {
    if (channel == null) {
      channel = dial.get();
    }
    return channel;
  }

  @Override
  public void close() {
    if (channel != null) {
      channel.close();
      channel = null;
    }
  }
}
