package io.vppmaglev.agent.source;

import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.yaml.ConfigFile;
import io.vppmaglev.core.yaml.Reading;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The config of a maglev.yaml, read at start-up and again on request. */
public final class FileSource implements ConfigSource {
  private static final Log LOG = Log.of(FileSource.class);

  private final Path file;
  private final Reading.Valid first;
  private Consumer<Config> agent = _ -> {};

  /** {@code first} is what the file held at start-up. */
  public FileSource(Path file, Reading.Valid first) {
    this.file = file;
    this.first = first;
  }

  @Override
  public synchronized void start(Consumer<Config> agent) {
    this.agent = agent;
    deliver(first);
  }

  /** Reads the file, and changes nothing. */
  public Reading check() {
    return ConfigFile.read(file);
  }

  /** Reads the file and, if it is valid, returns once the agent runs on it. */
  public synchronized Reading reload() {
    LOG.info("config-reload-start", "path", file);
    Reading reading = check();
    switch (reading) {
      case Reading.Valid valid -> {
        deliver(valid);
        LOG.info("config-reload-done", "path", file);
      }
      case Reading.Rejected rejected ->
          LOG.error("config-reload-failed", "type", rejected.stage(), "err", rejected.message());
    }
    return reading;
  }

  private void deliver(Reading.Valid valid) {
    valid.warnings().forEach(warning -> LOG.warn("config-warning", "warning", warning));
    agent.accept(valid.config());
  }

  @Override
  public void report(SyncReport report) {
    // A file has no status to write; logs and metrics carry the same news.
  }

  @Override
  public String origin() {
    return file.toAbsolutePath().toString();
  }

  @Override
  public void close() {}
}
