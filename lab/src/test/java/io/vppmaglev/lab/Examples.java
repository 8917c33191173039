package io.vppmaglev.lab;

import static java.util.Comparator.comparing;

import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.vpp.Server;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files of examples/, and what they leave in VPP. */
final class Examples {
  private Examples() {}

  static Path path(String name) {
    return Program.root().resolve("examples").resolve(name);
  }

  static String file(String name) {
    try {
      return Files.readString(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** maglev.yaml with its backends moved to 127.0.100.x, and probed on the given port. */
  static String onLoopback(int port) {
    return file("maglev.yaml")
        .replace("198.51.100.", "127.0.100.")
        .replace("8080", Integer.toString(port));
  }

  /** The buckets of each server in use, by address: web-1, web-2, spare. */
  static List<Integer> buckets(LabVpp vpp) {
    return vpp.vips().stream()
        .flatMap(vip -> vip.servers().stream())
        .filter(Server::inUse)
        .sorted(comparing(server -> new IpAddress(server.address())))
        .map(Server::buckets)
        .toList();
  }
}
