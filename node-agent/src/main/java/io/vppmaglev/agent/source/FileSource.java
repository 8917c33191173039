package io.vppmaglev.agent.source;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Multiset;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.yaml.ConfigFile;
import io.vppmaglev.core.yaml.Reading;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** The config of a maglev.yaml, read at start-up and again on request. */
public final class FileSource implements ConfigSource {
  private static final Log LOG = Log.of(FileSource.class);

  private final Path file;
  private final Multiset<Optional<Reading.Stage>> reloads = ConcurrentHashMultiset.create();
  private Reading.Valid latest;
  private Consumer<Config> agent = _ -> {};
  private volatile Optional<String> lastError = Optional.empty();

  /** {@code first} is what the file held at start-up. */
  public FileSource(Path file, Reading.Valid first) {
    this.file = file;
    latest = first;
  }

  @Override
  public synchronized void start(Consumer<Config> agent) {
    this.agent = agent;
    // gRPC listens before this, so a reload may have come already.
    deliver(latest);
  }

  /** Reads the file, and changes nothing. */
  public synchronized Reading check() {
    return ConfigFile.read(file);
  }

  /** Reads the file and, if it is valid, returns once the agent runs on it. */
  public synchronized Reading reload() {
    LOG.info("config-reload-start", "path", file);
    Reading reading = check();
    switch (reading) {
      case Reading.Valid valid -> {
        deliver(valid);
        reloads.add(Optional.empty());
        lastError = Optional.empty();
        LOG.info("config-reload-done", "path", file);
      }
      case Reading.Rejected rejected -> {
        reloads.add(Optional.of(rejected.stage()));
        lastError = Optional.of(rejected.message());
        LOG.error("config-reload-failed", "type", rejected.stage(), "err", rejected.message());
      }
    }
    return reading;
  }

  /** How many reloads failed at a stage, or for empty, how many succeeded. */
  public int reloads(Optional<Reading.Stage> failedAt) {
    return reloads.count(failedAt);
  }

  /** Why the last reload was rejected, if it was. */
  public Optional<String> lastError() {
    return lastError;
  }

  private void deliver(Reading.Valid valid) {
    latest = valid;
    valid.warnings().forEach(warning -> LOG.warn("config-warning", "warning", warning));
    agent.accept(valid.config());
  }

  @Override
  public void report(SyncReport report) {
    // A file has no status to write; logs and metrics carry the same news.
  }

  @Override
  public boolean isRejecting() {
    return lastError().isPresent();
  }

  @Override
  public String origin() {
    return file.toAbsolutePath().toString();
  }

  @Override
  public void close() {}
}
