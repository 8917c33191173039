package io.vppmaglev.agent.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.core.log.Log;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;

/** A file of lines in the state directory, written in the background. For one thread only. */
public final class SavedLines implements AutoCloseable {
  private static final Log LOG = Log.of(SavedLines.class);

  private final Optional<StateDirectory> directory;
  private final String name;
  private final ExecutorService disk;
  private List<String> saved = List.of();

  /** Without a directory, nothing is loaded or saved. */
  public SavedLines(Optional<StateDirectory> directory, String name) {
    this.directory = directory;
    this.name = name;
    disk = StateDirectory.latestOnly("save-" + name);
  }

  /** The first lines, parsed. If the parser refuses one, the file counts as absent. */
  public <T> List<T> load(int most, Function<String, T> parser) {
    return directory
        .flatMap(
            state ->
                state.load(
                    name,
                    file -> {
                      List<String> lines = new String(file, UTF_8).lines().limit(most).toList();
                      List<T> parsed = lines.stream().map(parser).toList();
                      saved = lines;
                      return parsed;
                    }))
        .orElse(List.of());
  }

  /** Writes the lines if they differ from the last. Does not wait for the disk. */
  public void save(List<String> lines) {
    if (!lines.equals(saved)) {
      saved = lines;
      directory.ifPresent(state -> disk.execute(() -> write(state, lines)));
    }
  }

  private void write(StateDirectory state, List<String> lines) {
    try {
      state.write(name, lines.stream().map(line -> line + "\n").collect(joining()).getBytes(UTF_8));
    } catch (IOException e) {
      LOG.warn(
          "state-not-saved", "path", state.path().resolve(name), "err", StateDirectory.reason(e));
    }
  }

  /** Gives the last write a second to finish. */
  @Override
  public void close() {
    disk.shutdown();
    var _ = Uninterruptibles.awaitTerminationUninterruptibly(disk, Duration.ofSeconds(1));
  }
}
