package io.vppmaglev.lab;

import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The commands of a tutorial, as they are printed. */
public final class Tutorial {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```sh\\n(.*?)^```$");

  private Tutorial() {}

  /** Its blocks that are marked as sh, in order. */
  public static List<String> blocks(String page) throws IOException {
    return BLOCK
        .matcher(Files.readString(Program.root().resolve("docs/tutorials").resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /**
   * Runs a script in the checkout, for as long as it takes. Throws with its output if a command
   * fails.
   */
  public static String run(List<String> prefix, String script, Map<String, String> environment) {
    var command = new ArrayList<>(prefix);
    command.addAll(
        List.of(
            "bash", "-euo", "pipefail", "-c", "cd \"$0\"\n" + script, Program.root().toString()));
    Program shell = Program.start(command, environment);
    try {
      await().forever().until(() -> !shell.isAlive());
    } catch (RuntimeException e) {
      shell.close();
      throw e;
    }
    return shell.finish();
  }

  /** PATH with these folders in front. */
  public static String path(Path... folders) {
    return Stream.concat(
            Stream.of(folders).map(folder -> folder.toAbsolutePath().toString()),
            Stream.of(System.getenv("PATH")))
        .collect(joining(":"));
  }
}
