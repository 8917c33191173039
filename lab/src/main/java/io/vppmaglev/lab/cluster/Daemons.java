package io.vppmaglev.lab.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vppmaglev.lab.program.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Runs a cluster's programs, in its network namespace if it has one. None outlives the JVM. */
final class Daemons implements AutoCloseable {
  /** The pipe on stdin closes however the JVM ends, also on SIGKILL. */
  private static final String TETHER =
      "exec 3<&0; (read -r _ <&3; kill -9 $$) >/dev/null 2>&1 & exec \"$@\" </dev/null 3<&-";

  private final Scratch files;
  private final List<String> prefix;
  private final Map<String, Process> daemons = new ConcurrentHashMap<>();
  private final Map<String, String[]> commands = new ConcurrentHashMap<>();

  Daemons(Scratch files, Optional<String> netns) {
    this.files = files;
    prefix = netns.map(name -> List.of("ip", "netns", "exec", name)).orElse(List.of());
  }

  void kill(String name) {
    Objects.requireNonNull(daemons.remove(name)).destroyForcibly().onExit().join();
  }

  /** Starts a daemon that was killed, with the same command. */
  void revive(String name) {
    start(name, Objects.requireNonNull(commands.get(name)));
  }

  void start(String name, String... command) {
    commands.put(name, command);
    daemons.put(name, spawn(name, List.of("sh", "-c", TETHER, "sh"), List.of(command)));
  }

  /** Runs a command for at most a minute, and throws with its output if it fails. */
  synchronized void run(List<String> command) {
    Process process = spawn("command", List.of(), command);
    try {
      if (!process.waitFor(Duration.ofMinutes(1)) || process.exitValue() != 0) {
        throw new IllegalStateException(command.getFirst() + " failed: " + log("command"));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } finally {
      process.destroyForcibly();
    }
  }

  /** The end of the log of a daemon that has exited, if one has. */
  Optional<String> casualty() {
    return daemons.entrySet().stream()
        .filter(daemon -> !daemon.getValue().isAlive())
        .findFirst()
        .map(daemon -> daemon.getKey() + " exited: " + log(daemon.getKey()));
  }

  private Process spawn(String name, List<String> wrapper, List<String> command) {
    try {
      return new ProcessBuilder(Stream.of(wrapper, prefix, command).flatMap(List::stream).toList())
          .redirectErrorStream(true)
          .redirectOutput(files.resolve(name + ".log").toFile())
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String log(String name) {
    try {
      String text = new String(Files.readAllBytes(files.resolve(name + ".log")), UTF_8);
      return text.substring(Math.max(0, text.length() - 2000));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    daemons.values().forEach(daemon -> daemon.destroyForcibly().onExit().join());
  }
}
