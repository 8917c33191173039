package io.vppmaglev.lab.vpp;

import io.vppmaglev.lab.program.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A startup.conf that lets VPP run beside others, without huge pages or a core to itself. */
final class StartupConf {
  private static final List<String> PLUGINS = List.of("lb_plugin.so", "af_packet_plugin.so");

  private StartupConf() {}

  static String text(Path binary, Scratch directory, VppSize size) throws IOException {
    Path plugins = pluginDirectory(binary);
    return """
    unix { nodaemon runtime-dir DIR log DIR/vpp.log poll-sleep-usec 500 coredump-size 0 }
    api-segment { prefix %s api-size %dM }
    socksvr { socket-name DIR/api.sock }
    statseg { socket-name DIR/stats.sock size 32M page-size 4k update-interval 1 }
    memory { main-heap-size %dM main-heap-page-size 4k }
    buffers { buffers-per-numa 4096 page-size 4k }
    plugins { path %s plugin default { disable } %s }
    """
        .replace("DIR", directory.path().toString())
        .formatted(
            segmentPrefix(directory),
            size.apiSegment(),
            size.mainHeap(),
            plugins,
            PLUGINS.stream()
                .filter(name -> Files.exists(plugins.resolve(name)))
                .map(name -> "plugin " + name + " { enable }")
                .collect(Collectors.joining(" ")));
  }

  /** What VPP leaves in shared memory when it is killed. */
  static List<Path> segments(Scratch directory) {
    return Stream.of("-global_vm", "-vpe-api")
        .map(suffix -> Path.of("/dev/shm", segmentPrefix(directory) + suffix))
        .toList();
  }

  private static String segmentPrefix(Scratch directory) {
    return directory.path().getFileName().toString();
  }

  private static Path pluginDirectory(Path binary) throws IOException {
    for (Path prefix : List.of(binary.toRealPath().resolve("../..").normalize(), Path.of("/usr"))) {
      for (String lib : List.of("lib/x86_64-linux-gnu", "lib/aarch64-linux-gnu", "lib64", "lib")) {
        Path plugins = prefix.resolve(lib).resolve("vpp_plugins");
        if (Files.exists(plugins.resolve(PLUGINS.getFirst()))) {
          return plugins;
        }
      }
    }
    throw new IOException("found no vpp_plugins/lb_plugin.so beside " + binary + " or under /usr");
  }
}
