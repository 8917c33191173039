package io.vppmaglev.lab.vpp;

import com.google.common.base.Splitter;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
    List<Path> named =
        Splitter.on(':')
            .omitEmptyStrings()
            .splitToStream(System.getenv().getOrDefault("VPP_BIN", ""))
            .map(Path::of)
            .toList();
    for (Path binary : named) {
      if (!Files.isRegularFile(binary) || !Files.isExecutable(binary)) {
        throw new IllegalStateException("VPP_BIN names " + binary + ", which is not a program");
      }
    }
    return named.isEmpty() ? Program.onPath("vpp").stream().toList() : named;
  }

  private static VppKind ask(Path binary) {
    try (var vpp = RealVpp.start(binary, Optional.empty());
        var client = new RawClient(vpp.apiSocket())) {
      return VppKind.of(client.ids().keySet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
