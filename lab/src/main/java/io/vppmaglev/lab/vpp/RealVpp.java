package io.vppmaglev.lab.vpp;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A VPP process of our own. It is killed on close, or else when the JVM exits. */
public final class RealVpp implements LabVpp {
  private static final Set<RealVpp> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(RealVpp::close)));
  }

  private final Path binary;
  private final Optional<String> netns;
  private final SocketDirectory directory = SocketDirectory.create();
  private @Nullable Process process;

  private RealVpp(Path binary, Optional<String> netns) {
    this.binary = binary;
    this.netns = netns;
  }

  /** A VPP with weights, as {@link #find(VppKind)} finds it. */
  public static Optional<Path> find() {
    return find(VppKind.WEIGHTED);
  }

  /**
   * The first of its kind among the programs that VPP_BIN lists, separated by colons. Without
   * VPP_BIN, the {@code vpp} on the PATH if it is of that kind.
   */
  public static Optional<Path> find(VppKind kind) {
    return VppBinaries.find(kind);
  }

  /** Starts VPP, inside the named network namespace if one is given, and waits until it answers. */
  public static RealVpp start(Path binary, Optional<String> netns) {
    var vpp = new RealVpp(binary, netns);
    OPEN.add(vpp);
    try {
      vpp.restart();
    } catch (RuntimeException e) {
      vpp.close();
      throw e;
    }
    return vpp;
  }

  @Override
  public Path apiSocket() {
    return directory.resolve("api.sock");
  }

  @Override
  public Path statsSocket() {
    return directory.resolve("stats.sock");
  }

  @Override
  public String description() {
    return "real VPP (" + binary + ")";
  }

  @Override
  public void freeze() {
    signal("STOP");
  }

  @Override
  public void thaw() {
    signal("CONT");
  }

  @Override
  public synchronized void stop() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
      process = null;
    }
    try {
      for (Path segment : StartupConf.segments(directory)) {
        Files.deleteIfExists(segment);
      }
      Files.deleteIfExists(apiSocket());
      Files.deleteIfExists(statsSocket());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void restart() {
    stop();
    try {
      Path conf =
          Files.writeString(directory.resolve("startup.conf"), StartupConf.text(binary, directory));
      Path output = directory.resolve("output");
      var command = new ArrayList<String>();
      netns.ifPresent(name -> command.addAll(List.of("ip", "netns", "exec", name)));
      command.addAll(List.of(binary.toString(), "-c", conf.toString()));
      process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      long deadline = System.nanoTime() + RawClient.TIMEOUT.toNanos();
      while (!answers()) {
        if (!process.isAlive() || System.nanoTime() - deadline > 0) {
          throw new IOException(binary + " did not start:\n" + Files.readString(output));
        }
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void close() {
    stop();
    directory.delete();
    OPEN.remove(this);
  }

  private boolean answers() {
    try (var client = new RawClient(apiSocket())) {
      return !client.cli("show version").isEmpty();
    } catch (IOException _) {
      return false;
    }
  }

  private synchronized void signal(String name) {
    long pid = Objects.requireNonNull(process, "VPP is not running").pid();
    try {
      if (new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid)
              .start()
              .onExit()
              .join()
              .exitValue()
          != 0) {
        throw new IOException("could not send SIG" + name + " to VPP");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
