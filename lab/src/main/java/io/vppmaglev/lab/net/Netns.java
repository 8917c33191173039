package io.vppmaglev.lab.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.lab.vpp.linux.Libc;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A named network namespace with its loopback up. It is deleted on close, or else when the JVM
 * exits.
 */
public final class Netns implements AutoCloseable {
  private static final int CLONE_NEWNET = 0x40000000;
  private static final Set<Netns> EXISTING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> EXISTING.forEach(Netns::delete)));
  }

  private final String name;

  private Netns(String name) {
    this.name = name;
  }

  /** One that someone else has made, and will delete. */
  public static Netns named(String name) {
    return new Netns(name);
  }

  public static Netns create() {
    var netns = new Netns("maglev-lab-" + UUID.randomUUID().toString().substring(0, 8));
    netns.recreate();
    return netns;
  }

  /** Why namespaces cannot be made here, for a test to skip with. */
  public static Optional<String> unavailable() {
    try (var _ = create()) {
      return Optional.empty();
    } catch (IllegalStateException | UncheckedIOException e) {
      return Optional.of("network namespaces need root and the ip program: " + e.getMessage());
    }
  }

  public String name() {
    return name;
  }

  /** Runs {@code ip} inside and returns what it prints. Throws if it fails. */
  public String ip(String... arguments) {
    return run(Stream.concat(Stream.of("ip", "-n", name), Stream.of(arguments)).toList());
  }

  /** Runs a command inside to its end and returns what it prints. Throws if it fails. */
  public String exec(String... command) {
    return run(wrap(List.of(command)));
  }

  /** Sets a value below /proc/sys/net, such as {@code ipv4/ip_forward}. */
  public void set(String setting, int value) {
    enter(() -> Files.writeString(Path.of("/proc/sys/net", setting), Integer.toString(value)));
  }

  /** The command that runs the given one inside, as the same process. */
  public List<String> wrap(List<String> command) {
    return Stream.concat(Stream.of("ip", "netns", "exec", name), command.stream()).toList();
  }

  /** Puts an address, such as {@code 198.51.100.10/32}, on the loopback. */
  public void addAddress(String cidr) {
    addAddress(cidr, "lo");
  }

  /** Without nodad, an IPv6 address cannot be bound until a kernel worker has got round to it. */
  public void addAddress(String cidr, String device) {
    if (cidr.contains(":")) {
      ip("address", "replace", cidr, "dev", device, "nodad");
    } else {
      ip("address", "replace", cidr, "dev", device);
    }
  }

  /**
   * Runs the action on a new thread inside. Sockets that it opens stay inside wherever they are
   * used later, and so do platform threads that it starts.
   */
  public <T extends @Nullable Object> T enter(Callable<T> action) {
    var task =
        new FutureTask<T>(
            () -> {
              moveThisThread();
              return action.call();
            });
    Thread.ofPlatform().name(name).start(task);
    try {
      return Uninterruptibles.getUninterruptibly(task);
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException("failed inside " + name + ": " + cause, cause);
    }
  }

  /** Removes the name. Processes and sockets inside keep the namespace itself alive. */
  public void delete() {
    if (EXISTING.remove(this)) {
      run(List.of("ip", "netns", "delete", name));
    }
  }

  /** Puts a new, empty namespace under the name, whether it was deleted or not. */
  public void recreate() {
    delete();
    run(List.of("ip", "netns", "add", name));
    EXISTING.add(this);
    ip("link", "set", "lo", "up");
  }

  @Override
  public void close() {
    delete();
  }

  private void moveThisThread() {
    try (var arena = Arena.ofConfined()) {
      int file = Libc.OPEN.call(arena.allocateFrom("/var/run/netns/" + name), Libc.CLOSE_ON_EXEC);
      try {
        Libc.SETNS.call(file, CLONE_NEWNET);
      } finally {
        Libc.CLOSE.call(file);
      }
    }
  }

  private static String run(List<String> command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(String.join(" ", command) + ": " + output.strip());
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
