package io.vppmaglev.agent.route;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.agent.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouteStateTest {
  @TempDir Path folder;

  @Test
  void drainWithoutAStateDirectorySaysThatItWillNotLast() {
    var drain = new LocalDrain(Optional.empty());
    drain.set(true, () -> {});
    assertThat(drain.warning())
        .contains("maglevd has no --state-dir, so a restart ends this drain");
    drain.set(false, () -> {});
    assertThat(drain.warning()).isEmpty();
  }

  @Test
  void drainThatCannotBeSavedHoldsAndSaysSo() throws IOException {
    var drain =
        new LocalDrain(Optional.of(new StateDirectory(Files.createFile(folder.resolve("file")))));
    drain.set(true, () -> {});
    assertThat(drain.isSet()).isTrue();
    assertThat(drain.warning().orElseThrow())
        .startsWith("the drain was not saved, so a restart ends it")
        .endsWith("not a directory");
  }

  @Test
  void diskThatHangsHoldsUpNeitherDrainNorUndrain() {
    var writes = new ArrayList<Runnable>();
    var drain = new LocalDrain(Optional.of(new StateDirectory(folder)), writes::add, Duration.ZERO);
    var effects = new ArrayList<Boolean>();
    for (boolean wanted : List.of(true, false, true)) {
      drain.set(wanted, () -> effects.add(drain.isSet()));
    }
    assertThat(effects).containsExactly(true, false, true);
    assertThat(drain.warning())
        .contains("--state-dir has not answered yet, so a restart may undo this");

    writes.forEach(Runnable::run);
    assertThat(drain.warning()).isEmpty();
    assertThat(folder.resolve("drained")).exists();
  }

  @Test
  void savedTablesAreRead() throws IOException {
    assertThat(load("100\n7 a b\n"))
        .containsExactly(
            new KernelTable(100, Optional.empty()), new KernelTable(7, Optional.of("a b")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"254", "0", "main", "100 ../up", "\n"})
  void damagedFileNamesNoTable(String content) throws IOException {
    assertThat(load(content)).isEmpty();
  }

  private List<KernelTable> load(String content) throws IOException {
    Files.writeString(folder.resolve("route-tables"), content);
    try (var saved = new SavedTables(Optional.of(new StateDirectory(folder)))) {
      return saved.load();
    }
  }
}
