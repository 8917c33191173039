package io.vppmaglev.lab.bench;

import static java.util.Objects.requireNonNull;

import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.ToolProvider;

/** {@code make bench}: one-shot maglevc commands against an empty program on the same runtime. */
public final class StartupBench {
  private static final int ROUNDS = 31;
  private static final String CONFIG =
      """
      maglev:
        vpp: {lb: {ipv4-src-address: 127.0.0.1, ipv6-src-address: "::1"}}
        backends: {one: {address: 127.0.0.1}}
        frontends: {web: {address: 127.0.0.1, pools: [{name: all, backends: {one: {}}}]}}
      """;

  private StartupBench() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Program.root().resolve("target/bench"));
    Path empty =
        Files.writeString(
            folder.resolve("Empty.java"),
            "class Empty { public static void main(String[] args) {} }");
    requireNonNull(ToolProvider.getSystemJavaCompiler()).run(null, null, null, empty.toString());
    try (AgentProcess agent =
        AgentProcess.start(
            "--config=" + Files.writeString(folder.resolve("maglev.yaml"), CONFIG))) {
      var commands = new LinkedHashMap<String, List<String>>();
      commands.put(
          "empty Java program",
          List.of(
              System.getProperty("java.home") + "/bin/java", "-cp", folder.toString(), "Empty"));
      for (String words :
          List.of(
              "show backends",
              "show status",
              "show frontends web --json",
              "set backend one resume")) {
        commands.put(
            "maglevc " + words,
            Program.command(
                "maglevc", ("--server " + agent.server() + " " + words).split(" ", -1)));
      }
      report(measure(commands));
    }
  }

  /** Takes turns, so that a busy moment weighs on all commands alike. */
  private static Map<String, List<Double>> measure(Map<String, List<String>> commands)
      throws IOException {
    var millis = new LinkedHashMap<String, List<Double>>();
    for (int round = 0; round < ROUNDS; round++) {
      for (var command : commands.entrySet()) {
        long start = System.nanoTime();
        if (new ProcessBuilder(command.getValue())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .onExit()
                .join()
                .exitValue()
            != 0) {
          throw new IOException(command.getKey() + " failed");
        }
        millis
            .computeIfAbsent(command.getKey(), _ -> new ArrayList<>())
            .add((System.nanoTime() - start) / 1e6);
      }
    }
    return millis;
  }

  private static void report(Map<String, List<Double>> millis) {
    double empty = median(millis.values().iterator().next());
    System.out.println("Median of " + ROUNDS + " runs:");
    millis.forEach(
        (name, times) ->
            System.out.printf(
                Locale.ROOT,
                "  %-36s %5.0f ms  %4.1fx%n",
                name,
                median(times),
                median(times) / empty));
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
