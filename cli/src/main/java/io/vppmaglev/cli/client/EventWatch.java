package io.vppmaglev.cli.client;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import io.vppmaglev.cli.terminal.Terminals;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.Event;
import io.vppmaglev.proto.WatchRequest;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/**
 * {@code watch events}: one line of JSON for each event, taken only as fast as it can be printed.
 */
final class EventWatch implements ClientResponseObserver<WatchRequest, Event> {
  private static final ImmutableList<String> LEVELS =
      ImmutableList.of("debug", "info", "warn", "error");

  static final ImmutableMap<String, String> CLAUSES =
      ImmutableMap.<String, String>builder()
          .put("num <count>", "Stop after so many")
          .put("log", "Log lines, from info up")
          .putAll(
              LEVELS.stream()
                  .map(level -> Map.entry("log level " + level, "Log lines, from " + level + " up"))
                  .toList())
          .put("backend", "Backend transitions")
          .put("frontend", "Frontend states and transitions")
          .buildOrThrow();

  private final Session session;
  private final CompletableFuture<Void> end = new CompletableFuture<>();
  private @Nullable ClientCallStreamObserver<WatchRequest> call;
  private long left;

  private EventWatch(Session session, long count) {
    this.session = session;
    left = count;
  }

  static void run(Session session, Arguments given) {
    var watch =
        new EventWatch(
            session,
            given.has("num") ? given.number(Slot.COUNT, 1, Integer.MAX_VALUE) : Long.MAX_VALUE);
    WatchRequest request =
        WatchRequest.newBuilder()
            .setLog(given.has("log"))
            .setLogLevel(LEVELS.stream().filter(given::has).findFirst().orElse(""))
            .setBackend(given.has("backend"))
            .setFrontend(given.has("frontend"))
            .build();
    try {
      if (session.terminal().isPresent()) {
        watch.untilKey(request, session.terminal().get());
      } else if (Terminals.isInteractive()) {
        try (Terminal terminal = Terminals.open()) {
          watch.untilKey(request, terminal);
        }
      } else {
        session.agent().watch(request, watch, watch.end::isDone);
      }
      watch.end.join();
    } catch (CompletionException e) {
      throw session.agent().failure(e);
    } catch (IOException e) {
      throw new CommandException("cannot read the terminal: " + Text.reason(e));
    } finally {
      watch.stop();
    }
  }

  private void untilKey(WatchRequest request, Terminal terminal) throws IOException {
    Attributes before = Terminals.readKeys(terminal);
    try {
      session.agent().watch(request, this, end::isDone);
      while (!end.isDone()) {
        if (terminal.reader().read(50) != NonBlockingReader.READ_EXPIRED) {
          end.complete(null);
          // A key such as an arrow is several bytes, and the rest is not meant for the prompt.
          while (terminal.reader().peek(10) >= 0) {
            terminal.reader().read();
          }
        }
      }
    } finally {
      terminal.setAttributes(before);
    }
  }

  private synchronized void stop() {
    end.complete(null);
    if (call != null) {
      call.cancel("stopped", null);
    }
  }

  @Override
  public synchronized void beforeStart(ClientCallStreamObserver<WatchRequest> started) {
    call = started;
  }

  @Override
  public synchronized void onNext(Event event) {
    if (!end.isDone() && (!session.stream(event) || --left == 0)) {
      end.complete(null);
    }
  }

  @Override
  public void onError(Throwable error) {
    end.completeExceptionally(error);
  }

  @Override
  public void onCompleted() {
    end.complete(null);
  }
}
