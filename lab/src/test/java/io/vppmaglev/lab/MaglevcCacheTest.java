package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** maglevc's launcher and its AOT cache. */
class MaglevcCacheTest {
  @TempDir Path folder;

  @Test
  void cacheThatIsDamagedOrStaleCostsOnlySpeed() throws IOException {
    Path copy = folder.resolve("dist");
    Path cache = copy.resolve("lib/maglevc.aot");
    Finished.run(folder, List.of("cp", "-a", Program.root() + "/target/dist", copy.toString()), "")
        .words();
    Finished.run(
            folder,
            List.of(Program.root() + "/packaging/train-maglevc", copy.toString(), copy.toString()),
            "")
        .words();
    assertThat(sourceOfClasses(copy)).startsWith("shared");

    Files.setLastModifiedTime(copy.resolve("lib/maglev-cli.jar"), FileTime.from(Instant.now()));
    assertThat(sourceOfClasses(copy)).startsWith("file:");
    Files.write(cache, Arrays.copyOf(Files.readAllBytes(cache), 1 << 20));
    assertThat(sourceOfClasses(copy)).startsWith("file:");
    Files.delete(cache);
    assertThat(sourceOfClasses(copy)).startsWith("file:");
  }

  /**
   * Runs a command, which must print its answer and nothing else, and tells where its code came
   * from.
   */
  private String sourceOfClasses(Path dist) throws IOException {
    Path log = folder.resolve(UUID.randomUUID() + ".log");
    assertThat(
            Finished.run(
                    folder,
                    List.of(
                        "env",
                        "MAGLEV_JAVA_OPTS=-Xlog:class+load:file=" + log,
                        dist + "/bin/maglevc",
                        "show",
                        "version"),
                    "")
                .words())
        .matches("maglevc .*");
    return Files.readAllLines(log).stream()
        .filter(line -> line.contains("client.Session source: "))
        .findFirst()
        .orElseThrow()
        .replaceAll(".*source: ", "");
  }
}
