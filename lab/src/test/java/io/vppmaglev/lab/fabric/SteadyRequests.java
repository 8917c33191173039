package io.vppmaglev.lab.fabric;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Eventually;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Twenty requests a second, each on a new connection, whether or not the last was answered. */
public final class SteadyRequests implements AutoCloseable {
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final ExecutorService requests = Executors.newVirtualThreadPerTaskExecutor();
  private final List<String> answers = new CopyOnWriteArrayList<>();
  private final List<Exception> failures = new CopyOnWriteArrayList<>();

  /** The call makes one request, and says who answered. */
  public SteadyRequests(Callable<String> call) {
    Runnable request =
        () -> {
          try {
            answers.add(call.call());
          } catch (Exception e) {
            failures.add(e);
          }
        };
    var _ =
        clock.scheduleWithFixedDelay(() -> requests.execute(request), 0, 50, TimeUnit.MILLISECONDS);
  }

  /** Who gives the next ten answers. */
  public Set<String> nextAnswers() {
    int first = answers.size();
    Eventually.holds(() -> assertThat(answers).hasSizeGreaterThan(first + 10));
    return answers.stream().skip(first).collect(toSet());
  }

  public int answered() {
    return answers.size();
  }

  /** Stops, and waits for the requests that are under way. */
  public List<Exception> failures() {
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
