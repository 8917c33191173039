package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A program that has run to its end, with stdout and stderr kept apart. */
record Finished(int exit, String out, String err) {
  static Finished run(Path folder, List<String> command, String stdin) throws IOException {
    Path in = Files.writeString(folder.resolve("stdin"), stdin);
    Path err = folder.resolve("stderr");
    List<String> redirected =
        Stream.concat(
                Stream.of("sh", "-c", "exec \"$@\" <\"$IN\" 2>\"$ERR\"", "sh"), command.stream())
            .toList();
    try (Program program =
        Program.start(redirected, Map.of("IN", in.toString(), "ERR", err.toString()))) {
      return new Finished(program.awaitExit(), program.output(), Files.readString(err).strip());
    }
  }

  /** Stdout with its runs of spaces made single, after checking that all went well. */
  String words() {
    assertThat(List.of(exit, err)).containsExactly(0, "");
    return out.replaceAll(" +", " ");
  }
}
