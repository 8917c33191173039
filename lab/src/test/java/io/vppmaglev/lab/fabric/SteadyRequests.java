package io.vppmaglev.lab.fabric;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Eventually;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Twenty requests a second, each on a new connection, whether or not the last was answered. */
final class SteadyRequests implements AutoCloseable {
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final ExecutorService requests = Executors.newVirtualThreadPerTaskExecutor();
  private final List<String> answers = new CopyOnWriteArrayList<>();
  private final List<IOException> failures = new CopyOnWriteArrayList<>();

  SteadyRequests(ClientHost client, InetSocketAddress vip) {
    Runnable request =
        () -> {
          try {
            answers.add(client.fetch(vip).worker());
          } catch (IOException e) {
            failures.add(e);
          }
        };
    var _ =
        clock.scheduleWithFixedDelay(() -> requests.execute(request), 0, 50, TimeUnit.MILLISECONDS);
  }

  /** Who gives the next ten answers. */
  Set<String> nextWorkers() {
    int first = answers.size();
    Eventually.holds(() -> assertThat(answers).hasSizeGreaterThan(first + 10));
    return answers.stream().skip(first).collect(toSet());
  }

  /** Stops, and waits for the requests that are under way. */
  List<IOException> failures() {
    clock.close();
    requests.close();
    return failures;
  }

  @Override
  public void close() {
    clock.shutdownNow();
    requests.shutdownNow();
  }
}
