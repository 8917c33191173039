package io.vppmaglev.agent.source.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.core.log.Log;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;

/** The last good config in the state directory. Whatever goes wrong with it is only a warning. */
final class SavedConfig implements AutoCloseable {
  private static final Log LOG = Log.of(SavedConfig.class);
  private static final String FILE = "cluster-config.json";
  private static final Duration DISK_PATIENCE = Duration.ofSeconds(1);

  private final StateDirectory directory;
  private final String node;

  private final ExecutorService disk = StateDirectory.latestOnly("cluster-state");

  private boolean failing;

  SavedConfig(StateDirectory directory, String node) {
    this.directory = directory;
    this.node = node;
  }

  Optional<Running> load() {
    return directory.load(FILE, file -> Running.of(SavedForm.read(node, file)));
  }

  /**
   * Call this before applying the config, so that the file is not behind VPP. Waits a second at
   * most.
   */
  void save(Assignment assignment) {
    var done = new CountDownLatch(1);
    disk.execute(
        () -> {
          write(assignment);
          done.countDown();
        });
    var _ = Uninterruptibles.awaitUninterruptibly(done, DISK_PATIENCE);
  }

  /** Saves in the background. */
  void saveSoon(Assignment assignment) {
    disk.execute(() -> write(assignment));
  }

  private void write(Assignment assignment) {
    try {
      directory.write(FILE, SavedForm.write(node, assignment));
      failing = false;
    } catch (IOException e) {
      String consequence = discard();
      if (!failing) {
        LOG.warn(
            "state-not-saved",
            "path",
            directory.path().resolve(FILE),
            "err",
            StateDirectory.reason(e),
            "consequence",
            consequence);
      }
      failing = true;
    }
  }

  private String discard() {
    try {
      directory.delete(FILE);
      return "a restart during an outage of the API server has nothing to resume from";
    } catch (IOException _) {
      return "a restart during an outage of the API server has at best an older config to resume"
          + " from";
    }
  }

  @Override
  public void close() {
    disk.shutdown();
    var _ = Uninterruptibles.awaitTerminationUninterruptibly(disk, DISK_PATIENCE);
  }
}
