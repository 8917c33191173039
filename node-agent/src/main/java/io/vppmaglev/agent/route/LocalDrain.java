package io.vppmaglev.agent.route;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.core.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** The drain that is set over gRPC. A file in the state directory carries it over restarts. */
final class LocalDrain {
  private static final Log LOG = Log.of(LocalDrain.class);
  private static final String FILE = "drained";
  private static final Optional<String> UNCONFIRMED =
      Optional.of("--state-dir has not answered yet, so a restart may undo this");

  private final Optional<StateDirectory> directory;
  private final Executor disk;
  private final Duration patience;
  private volatile boolean drained;
  private volatile CompletableFuture<Optional<String>> saving = completedFuture(Optional.empty());

  LocalDrain(Optional<StateDirectory> directory) {
    this(directory, StateDirectory.latestOnly("drain-state"), Duration.ofSeconds(3));
  }

  LocalDrain(Optional<StateDirectory> directory, Executor disk, Duration patience) {
    this.directory = directory;
    this.disk = disk;
    this.patience = patience;
    drained = directory.filter(state -> Files.exists(state.path().resolve(FILE))).isPresent();
    if (drained) {
      LOG.warn("node-still-drained");
    }
  }

  boolean isSet() {
    return drained;
  }

  /** Why a restart would undo the last change. */
  Optional<String> warning() {
    return saving.getNow(UNCONFIRMED);
  }

  /** {@code effect} runs at once: a disk that fails or hangs stops neither drain nor undrain. */
  void set(boolean wanted, Runnable effect) {
    CompletableFuture<Optional<String>> outcome = change(wanted).copy();
    effect.run();
    Optional<String> warning =
        outcome.completeOnTimeout(UNCONFIRMED, patience.toNanos(), NANOSECONDS).join();
    LOG.info(wanted ? "node-drained" : "node-undrained", "warning", warning.orElse(""));
  }

  /** Under a lock, so that the disk gets the changes in the order in which they took effect. */
  private synchronized CompletableFuture<Optional<String>> change(boolean wanted) {
    drained = wanted;
    saving =
        directory.isPresent()
            ? CompletableFuture.supplyAsync(() -> save(directory.get(), wanted), disk)
            : completedFuture(
                Optional.of("maglevd has no --state-dir, so a restart ends this drain")
                    .filter(_ -> wanted));
    return saving;
  }

  private static Optional<String> save(StateDirectory state, boolean drained) {
    try {
      if (drained) {
        state.write(FILE, new byte[0]);
      } else {
        state.delete(FILE);
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(
          (drained
                  ? "the drain was not saved, so a restart ends it: "
                  : "the saved drain was not deleted, so a restart brings it back: ")
              + StateDirectory.reason(e));
    }
  }
}
