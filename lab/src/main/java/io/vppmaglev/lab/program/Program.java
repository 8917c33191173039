package io.vppmaglev.lab.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A program of target/dist, started through its launcher. It ends with this JVM at the latest. */
public final class Program implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MOST_LINES = 200_000;

  private final Process process;
  private final Deque<String> lines = new ArrayDeque<>();
  private final Thread reader;
  private final Thread hook;

  private Program(Process process) {
    this.process = process;
    reader = Thread.ofPlatform().daemon().start(this::collect);
    hook = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** The root of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("project.root", "."));
  }

  /** The command line for one of the launchers. */
  public static List<String> command(String name, String... args) {
    Path launcher = root().resolve("target/dist/bin").resolve(name).toAbsolutePath();
    if (!Files.isExecutable(launcher)) {
      throw new IllegalStateException(launcher + " is missing: run make build");
    }
    return Stream.concat(Stream.of(launcher.toString()), Arrays.stream(args)).toList();
  }

  /** Starts a command that inherits no MAGLEV_ variable and no way into the user's own cluster. */
  public static Program start(List<String> command, Map<String, String> environment) {
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(?i)MAGLEV_.*|KUBERNETES_.*|(HTTPS?|ALL)_PROXY"));
    builder.environment().put("KUBECONFIG", "/dev/null");
    builder.environment().put("MAGLEV_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    builder.environment().putAll(environment);
    try {
      return new Program(builder.start());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Runs a command to its end and returns its output, with which it throws if the command fails.
   */
  public static String run(List<String> command, Map<String, String> environment) {
    return start(command, environment).finish();
  }

  public static String run(String... command) {
    return run(List.of(command), Map.of());
  }

  public static Optional<Path> onPath(String program) {
    return Splitter.on(':')
        .omitEmptyStrings()
        .splitToStream(System.getenv().getOrDefault("PATH", ""))
        .map(directory -> Path.of(directory, program))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** Sends any process a signal such as HUP. */
  public static void signal(long pid, String name) {
    run("sh", "-c", "kill -s " + name + " " + pid);
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** The last 200,000 lines of stdout and stderr. */
  public synchronized String output() {
    return String.join("\n", lines);
  }

  /** The log lines with the given {@code msg}. */
  public List<JsonNode> logged(String message) {
    return output()
        .lines()
        .filter(line -> line.contains("\"msg\":\"" + message + "\""))
        .map(Program::parse)
        .toList();
  }

  /** Waits for the first log line with the given {@code msg}. */
  public JsonNode awaitLogged(String message) {
    Patience.until(message + " in the log", () -> !logged(message).isEmpty() || !reader.isAlive());
    return logged(message).stream()
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("ended without " + message + ":\n" + output()));
  }

  /** Waits for the log line that says where a server listens. */
  public int awaitPort(String message) {
    return awaitLogged(message).get("port").asInt();
  }

  public void signal(String name) {
    signal(pid(), name);
  }

  public long descriptors() throws IOException {
    return countInProc("fd");
  }

  public long threads() throws IOException {
    return countInProc("task");
  }

  /** As {@link #run}, for a program that has been started. */
  public String finish() {
    try {
      int code = awaitExit();
      if (code != 0) {
        throw new IllegalStateException("exit code " + code + ":\n" + output());
      }
      return output();
    } finally {
      close();
    }
  }

  /** Waits until the program has ended and all its output is in. */
  public int awaitExit() {
    Patience.until("the end of process " + pid(), () -> !process.isAlive() && !reader.isAlive());
    return process.exitValue();
  }

  /** Ends the program with SIGKILL. */
  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
    Runtime.getRuntime().removeShutdownHook(hook);
  }

  private long countInProc(String directory) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of("/proc/" + pid(), directory))) {
      return entries.count();
    }
  }

  private void collect() {
    try (BufferedReader in = process.inputReader(UTF_8)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        keep(line);
      }
    } catch (IOException e) {
      keep("(output lost: " + e.getMessage() + ")");
    }
  }

  private synchronized void keep(String line) {
    if (lines.size() == MOST_LINES) {
      lines.removeFirst();
    }
    lines.add(line);
  }

  private static JsonNode parse(String line) {
    try {
      return JSON.readTree(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
