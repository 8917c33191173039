package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaunchersTest {
  @ParameterizedTest
  @ValueSource(strings = {"maglevd", "maglev-operator", "maglevd-frontend", "maglevc", "maglevt"})
  void userMayNameAnotherCollector(String name, @TempDir Path folder) throws IOException {
    String launcher = Program.root().resolve("target/dist/bin").resolve(name).toString();

    Finished run =
        Finished.run(
            folder,
            List.of("env", "MAGLEV_JAVA_OPTS=-XX:+UseParallelGC -Xlog:gc", launcher, "--version"),
            "");

    assertThat(run.words()).contains("Using Parallel", name + " ");
  }
}
