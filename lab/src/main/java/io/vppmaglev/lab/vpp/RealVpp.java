package io.vppmaglev.lab.vpp;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.lab.program.Patience;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.program.Scratch;
import io.vppmaglev.vpp.VipKey;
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
  private final VppSize size;
  private final Scratch directory = Scratch.create();
  private @Nullable Process process;

  private RealVpp(Path binary, Optional<String> netns, VppSize size) {
    this.size = size;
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
    return start(binary, netns, VppSize.USUAL);
  }

  /** The same with other amounts of memory. */
  public static RealVpp start(Path binary, Optional<String> netns, VppSize size) {
    var vpp = new RealVpp(binary, netns, size);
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
  public void sendPacket(VipKey vip) {
    configure(
        "packet-generator new name one limit 1 node ip4-lookup size 64-64 data { UDP: 198.19.0.1 -> %s UDP: 9 -> %d incrementing 8 }"
            .formatted(vip.address().getHostAddress(), Math.max(1, vip.port())));
    try {
      configure("packet-generator enable-stream one");
      Patience.until(
          "the packet", () -> cli("show packet-generator").matches("(?s).*\\bone\\s+No\\s+1\\b.*"));
      configure("packet-generator delete one");
    } catch (UncheckedIOException _) {
      // The packet has ended VPP, which the next call shows.
    }
  }

  @Override
  public void freeze() {
    Program.signal(pid(), "STOP");
  }

  @Override
  public void thaw() {
    Program.signal(pid(), "CONT");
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
      Path conf = directory.write("startup.conf", StartupConf.text(binary, directory, size));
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
      if (netns.isEmpty()) {
        DefaultRoutes.COMMANDS.forEach(this::cli);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void close() {
    stop();
    directory.close();
    OPEN.remove(this);
  }

  public synchronized long pid() {
    return Objects.requireNonNull(process, "VPP is not running").pid();
  }

  /** Takes the namespace's device vpp0 as host-vpp0, with this MAC address, and brings it up. */
  public void attach(String mac) {
    expect(
        "create host-interface name vpp0 hw-addr " + mac + " tx-size 2048 cksum-gso-disable",
        "host-vpp0");
    configure("set interface state host-vpp0 up");
  }

  /** Runs a CLI command that prints nothing when it succeeds. */
  public void configure(String command) {
    expect(command, "");
  }

  private void expect(String command, String expected) {
    String output = cli(command).strip();
    if (!output.equals(expected)) {
      throw new IllegalStateException(command + ": " + output);
    }
  }

  private boolean answers() {
    try (var client = new RawClient(apiSocket())) {
      return !client.cli("show version").isEmpty();
    } catch (IOException _) {
      return false;
    }
  }
}
