package io.vppmaglev.agent.route;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.core.config.CheckerSettings;
import io.vppmaglev.core.config.RouteTable;
import io.vppmaglev.core.log.Log;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;

/**
 * The tables that may hold this agent's routes, in the state directory: a line each, with the
 * number and any namespace. Protocol 201 in any other table may be another agent's.
 */
final class SavedTables implements AutoCloseable {
  private static final Log LOG = Log.of(SavedTables.class);
  private static final String FILE = "route-tables";
  private static final int MOST_TABLES = 64;

  private final Optional<StateDirectory> directory;
  private final ExecutorService disk = StateDirectory.latestOnly("route-state");
  private List<KernelTable> saved = List.of();

  SavedTables(Optional<StateDirectory> directory) {
    this.directory = directory;
  }

  List<KernelTable> load() {
    saved = directory.flatMap(state -> state.load(FILE, SavedTables::parseAll)).orElse(List.of());
    return saved;
  }

  /** Does not wait for the disk. */
  void save(List<KernelTable> tables) {
    if (!tables.equals(saved)) {
      saved = tables;
      directory.ifPresent(state -> disk.execute(() -> write(state, tables)));
    }
  }

  private static void write(StateDirectory state, List<KernelTable> tables) {
    String lines =
        tables.stream()
            .map(table -> table.number() + table.netns().map(" "::concat).orElse("") + "\n")
            .collect(joining());
    try {
      state.write(FILE, lines.getBytes(UTF_8));
    } catch (IOException e) {
      LOG.warn(
          "state-not-saved", "path", state.path().resolve(FILE), "err", StateDirectory.reason(e));
    }
  }

  private static List<KernelTable> parseAll(byte[] file) {
    return new String(file, UTF_8).lines().limit(MOST_TABLES).map(SavedTables::parse).toList();
  }

  /** The config's own checks keep a damaged file from naming the main table, or a path. */
  private static KernelTable parse(String line) {
    List<String> words = Splitter.on(' ').limit(2).splitToList(line);
    return new KernelTable(
        new RouteTable(Integer.parseInt(words.getFirst())).number(),
        new CheckerSettings(1, words.stream().skip(1).findFirst()).netns());
  }

  @Override
  public void close() {
    disk.shutdown();
  }
}
