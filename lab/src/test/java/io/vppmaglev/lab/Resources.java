package io.vppmaglev.lab;

import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a process holds, from /proc. */
final class Resources {
  private Resources() {}

  static long descriptors(Program program) throws IOException {
    return count(program, "fd");
  }

  static long threads(Program program) throws IOException {
    return count(program, "task");
  }

  static long sharedMappings(Program program) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + program.pid() + "/maps")).stream()
        .filter(line -> line.contains(" r--s "))
        .count();
  }

  private static long count(Program program, String folder) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of("/proc/" + program.pid(), folder))) {
      return entries.count();
    }
  }
}
