package io.vppmaglev.agent.api;

import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.vppmaglev.agent.health.HealthEvent;
import io.vppmaglev.agent.health.RequestException;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.health.Update;
import io.vppmaglev.core.failover.FrontendState;
import io.vppmaglev.core.log.JsonLogging;
import io.vppmaglev.core.log.LogLevel;
import io.vppmaglev.core.log.LogLine;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.BackendEvent;
import io.vppmaglev.proto.Event;
import io.vppmaglev.proto.FrontendEvent;
import io.vppmaglev.proto.LogAttr;
import io.vppmaglev.proto.LogEvent;
import io.vppmaglev.proto.WatchRequest;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Fans events out to as many as 256 subscribers, and never waits for one. */
public final class EventHub implements AutoCloseable {
  private static final int MOST_SUBSCRIBERS = 256;

  private record Interest(boolean backends, boolean frontends) {
    boolean covers(Event event) {
      return event.hasBackend() ? backends : frontends;
    }
  }

  private final JsonLogging logging;
  private final Map<Subscriber, Interest> subscribers = new ConcurrentHashMap<>();
  private Optional<Snapshot> snapshot = Optional.empty();

  public EventHub(JsonLogging logging) {
    this.logging = logging;
  }

  /**
   * Shares a lock with subscribing, so that a stream's opening states and its events leave no gap.
   */
  public synchronized void publish(Update update) {
    snapshot = Optional.of(update.snapshot());
    if (!subscribers.isEmpty()) {
      for (HealthEvent happened : update.events()) {
        Event event = message(happened);
        subscribers.forEach(
            (subscriber, interest) -> {
              if (interest.covers(event)) {
                subscriber.offer(event);
              }
            });
      }
    }
  }

  synchronized void subscribe(WatchRequest request, ServerCallStreamObserver<Event> stream) {
    LogLevel level = level(request.getLogLevel());
    if (subscribers.size() >= MOST_SUBSCRIBERS) {
      throw new RequestException(
          RequestException.Kind.UNAVAILABLE,
          "the agent already has its limit of " + MOST_SUBSCRIBERS + " event subscribers");
    }
    boolean all = !request.getLog() && !request.getBackend() && !request.getFrontend();
    var interest = new Interest(all || request.getBackend(), all || request.getFrontend());
    var subscriber = new Subscriber(stream, System::nanoTime);
    if (interest.frontends && snapshot.isPresent()) {
      for (String frontend : snapshot.get().config().frontends().keySet()) {
        FrontendState state = snapshot.get().failover(frontend).state();
        subscriber.offer(
            message(new HealthEvent.FrontendChanged(frontend, state, state, Instant.now())));
      }
    }
    subscribers.put(subscriber, interest);
    Runnable untap =
        all || request.getLog()
            ? logging.tap(level, line -> subscriber.offer(message(line)))
            : () -> {};
    subscriber.start(
        () -> {
          untap.run();
          subscribers.remove(subscriber);
        });
  }

  @Override
  public void close() {
    subscribers
        .keySet()
        .forEach(
            subscriber ->
                subscriber.end(Status.UNAVAILABLE.withDescription("the agent is shutting down")));
  }

  private static LogLevel level(String name) {
    return Arrays.stream(LogLevel.values())
        .filter(level -> level.name().equalsIgnoreCase(name.isEmpty() ? "info" : name))
        .findAny()
        .orElseThrow(
            () ->
                new RequestException(
                    RequestException.Kind.INVALID,
                    "the log level must be debug, info, warn or error, got " + Text.quote(name)));
  }

  private static Event message(HealthEvent event) {
    return switch (event) {
      case HealthEvent.BackendChanged(var backend, var frontend, var transition) ->
          Event.newBuilder()
              .setBackend(
                  BackendEvent.newBuilder()
                      .setBackendName(backend)
                      .setFrontendName(Wire.text(frontend))
                      .setTransition(Wire.transition(transition)))
              .build();
      case HealthEvent.FrontendChanged(var frontend, var from, var to, var at) ->
          Event.newBuilder()
              .setFrontend(
                  FrontendEvent.newBuilder()
                      .setFrontendName(frontend)
                      .setTransition(Wire.transition(from, to, at)))
              .build();
    };
  }

  private static Event message(LogLine line) {
    LogEvent.Builder log =
        LogEvent.newBuilder()
            .setAtUnixNs(Wire.nanos(line.time()))
            .setLevel(line.level().name())
            .setMsg(line.message());
    line.attributes()
        .forEach(
            (key, value) ->
                log.addAttrs(LogAttr.newBuilder().setKey(key).setValue(value.toString())));
    return Event.newBuilder().setLog(log).build();
  }
}
