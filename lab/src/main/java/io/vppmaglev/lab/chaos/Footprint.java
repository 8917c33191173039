package io.vppmaglev.lab.chaos;

import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The descriptors, threads and live heap of one JVM over time. */
final class Footprint {
  static final Path JCMD = Path.of(System.getProperty("java.home"), "bin", "jcmd");

  private static final Pattern TOTAL = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");

  private final String name;
  private final Program program;
  private final Path folder;
  private final Trend descriptors;
  private final Trend threads;
  private final Trend heap;
  private int samples;

  /** Each sample leaves its class histogram in the folder, to find a leak by. */
  Footprint(String name, Program program, Path folder) {
    this.name = name;
    this.folder = folder;
    this.program = program;
    descriptors = new Trend(name + ", descriptors", 6);
    threads = new Trend(name + ", threads", 6);
    heap = new Trend(name + ", KiB of heap after a collection", 2048);
  }

  void sample() throws IOException {
    descriptors.add(program.descriptors());
    threads.add(program.threads());
    // The histogram begins with a full collection.
    String histogram =
        Program.run(
            JCMD.toString(),
            "-J-XX:TieredStopAtLevel=1",
            Long.toString(program.pid()),
            "GC.class_histogram");
    Matcher total = TOTAL.matcher(histogram);
    if (!total.find()) {
      throw new IOException("jcmd gave no heap of " + name + ": " + histogram);
    }
    heap.add(Long.parseLong(total.group(1)) / 1024);
    Files.writeString(folder.resolve(name + "-heap-" + ++samples + ".txt"), histogram);
  }

  List<Trend> trends() {
    return List.of(descriptors, threads, heap);
  }
}
