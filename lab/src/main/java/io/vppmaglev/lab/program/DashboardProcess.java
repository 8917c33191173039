package io.vppmaglev.lab.program;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A maglevd-frontend on a free loopback port. */
public record DashboardProcess(Program program) implements AutoCloseable {
  public static DashboardProcess start(Map<String, String> environment, String... flags) {
    var command = new ArrayList<>(Program.command("maglevd-frontend", "--listen=127.0.0.1:0"));
    command.addAll(List.of(flags));
    return new DashboardProcess(Program.start(command, environment));
  }

  /** The variables that switch /admin/ on. */
  public static Map<String, String> admin(String user, String password) {
    return Map.of("MAGLEV_FRONTEND_USER", user, "MAGLEV_FRONTEND_PASSWORD", password);
  }

  /** Waits until it listens. */
  public int port() {
    return program.awaitPort("http-listening");
  }

  public URI url(String path) {
    return Loopback.url(port(), path);
  }

  @Override
  public void close() {
    program.close();
  }
}
