package io.vppmaglev.lab;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Skips a test that needs a missing package or privilege, and says so where the run shows it. */
public final class Skip {
  private Skip() {}

  public static void unless(boolean possible, String reason) {
    if (!possible) {
      System.out.println("SKIPPED: " + reason);
    }
    assumeTrue(possible, reason);
  }

  public static void because(Optional<String> obstacle) {
    unless(obstacle.isEmpty(), obstacle.orElse(""));
  }

  /** Skips unless the program is on PATH. */
  public static void without(String program) {
    unless(
        Splitter.on(':')
            .splitToStream(System.getenv("PATH"))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
        program + " is not installed");
  }
}
