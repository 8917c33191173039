package io.vppmaglev.lab.vpp;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A private directory with a short path, as that of a Unix socket must fit in 108 bytes. */
record SocketDirectory(Path path) {
  static SocketDirectory create() {
    try {
      return new SocketDirectory(Files.createTempDirectory(Path.of("/tmp"), "maglev-lab-"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  void delete() {
    try {
      if (Files.exists(path)) {
        MoreFiles.deleteRecursively(path, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
