package io.vppmaglev.lab.program;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files of examples/, also with their backends moved to 127.0.100.x and probed on a port. */
public final class Examples {
  private Examples() {}

  public static Path path(String name) {
    return Program.root().resolve("examples").resolve(name);
  }

  public static String file(String name) {
    try {
      return Files.readString(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** maglev.yaml. */
  public static String onLoopback(int port) {
    return moved("maglev.yaml", port);
  }

  /** cluster.yaml, whose group must then allow loopback. */
  public static String clusterOnLoopback(int port) {
    return moved("cluster.yaml", port)
        .replace("  lb:", "  allowedBackends: [127.0.100.0/24]\n  lb:");
  }

  private static String moved(String name, int port) {
    return file(name).replace("198.51.100.", "127.0.100.").replace("8080", Integer.toString(port));
  }
}
