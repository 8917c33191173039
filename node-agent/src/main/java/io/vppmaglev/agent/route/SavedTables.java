package io.vppmaglev.agent.route;

import com.google.common.base.Splitter;
import io.vppmaglev.agent.state.SavedLines;
import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.core.config.CheckerSettings;
import io.vppmaglev.core.config.RouteTable;
import java.util.List;
import java.util.Optional;

/**
 * The tables that may hold this agent's routes, in the state directory: a line each, with the
 * number and any namespace. Protocol 201 in any other table may be another agent's.
 */
final class SavedTables implements AutoCloseable {
  private static final int MOST_TABLES = 64;

  private final SavedLines file;

  SavedTables(Optional<StateDirectory> directory) {
    file = new SavedLines(directory, "route-tables");
  }

  List<KernelTable> load() {
    return file.load(MOST_TABLES, SavedTables::parse);
  }

  /** Does not wait for the disk. */
  void save(List<KernelTable> tables) {
    file.save(
        tables.stream()
            .map(table -> table.number() + table.netns().map(" "::concat).orElse(""))
            .toList());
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
    file.close();
  }
}
