package io.vppmaglev.lab.vpp;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The real VPPs at hand. Each is started at most once per JVM, to ask for its kind. */
final class VppBinaries {
  private static final Map<Path, VppKind> KINDS = new HashMap<>();

  private VppBinaries() {}

  static synchronized Optional<Path> find(VppKind kind) {
    return candidates().stream()
        .filter(binary -> KINDS.computeIfAbsent(binary, VppBinaries::ask) == kind)
        .findFirst();
  }

  private static List<Path> candidates() {
    List<Path> named = paths("VPP_BIN").toList();
    for (Path binary : named) {
      if (!isProgram(binary)) {
        throw new IllegalStateException("VPP_BIN names " + binary + ", which is not a program");
      }
    }
    return named.isEmpty()
        ? paths("PATH")
            .map(directory -> directory.resolve("vpp"))
            .filter(VppBinaries::isProgram)
            .limit(1)
            .toList()
        : named;
  }

  private static VppKind ask(Path binary) {
    try (var vpp = RealVpp.start(binary, Optional.empty());
        var client = new RawClient(vpp.apiSocket())) {
      return VppKind.of(client.ids().keySet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<Path> paths(String variable) {
    return Splitter.on(':')
        .omitEmptyStrings()
        .splitToStream(System.getenv().getOrDefault(variable, ""))
        .map(Path::of);
  }

  private static boolean isProgram(Path path) {
    return Files.isRegularFile(path) && Files.isExecutable(path);
  }
}
