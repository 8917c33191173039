package io.vppmaglev.lab.demo;

import com.google.common.collect.Maps;
import io.vppmaglev.core.log.JsonLogging;
import io.vppmaglev.core.log.LogLevel;
import io.vppmaglev.lab.program.Patience;
import java.io.Console;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** {@code make demo}. */
public final class Demo {
  private final Stage stage;

  private Demo(Stage stage) {
    this.stage = stage;
  }

  public static void main(String[] args) {
    int exitCode = 0;
    try (JsonLogging _ = JsonLogging.install(LogLevel.ERROR);
        var stage = new Stage()) {
      stage.raise();
      var demo = new Demo(stage);
      demo.show();
      Optional.ofNullable(System.console()).filter(Console::isTerminal).ifPresent(demo::stayUp);
    } catch (IOException | UncheckedIOException | IllegalStateException e) {
      System.err.println("The demo failed: " + e.getMessage());
      exitCode = 1;
    }
    System.exit(exitCode);
  }

  private void show() throws IOException {
    System.out.println("\nApplying examples/cluster.yaml, with its backends on loopback.");
    stage.applyExample();
    Patience.until(
        "the Frontend to be Programmed", () -> stage.trueConditions().contains("Programmed"));
    System.out.println("Frontend web is " + String.join(", ", stage.trueConditions()) + ".");
    showBuckets(Set.of("web-1", "web-2"));
    fail();
    recover();
  }

  private void fail() {
    System.out.println("\nKilling the primary pool. The spare takes over.");
    stage.killPrimaries();
    showBuckets(Set.of("spare"));
  }

  private void recover() {
    System.out.println("\nReviving the primary pool. New flows go back to it.");
    stage.revivePrimaries();
    showBuckets(Set.of("web-1", "web-2"));
  }

  /** Waits until just these backends have buckets on every node, and prints what VPP then says. */
  private void showBuckets(Set<String> serving) {
    for (Stage.Node node : stage.nodes()) {
      Patience.until(
          serving + " to serve on " + node.name(),
          () ->
              Stage.BACKENDS.keySet().stream()
                  .allMatch(backend -> (node.buckets(backend) > 0) == serving.contains(backend)));
      Map<String, Integer> buckets = Maps.toMap(Stage.BACKENDS.keySet(), node::buckets);
      double total = buckets.values().stream().mapToInt(Integer::intValue).sum();
      var line = new StringBuilder("  " + node.name() + " buckets:");
      buckets.forEach(
          (backend, count) ->
              line.append("   %s %5d (%3.0f%%)".formatted(backend, count, 100 * count / total)));
      System.out.println(line);
    }
  }

  private void stayUp(Console terminal) {
    System.out.println("\nIt is all still running. In another terminal, try:");
    System.out.println(
        "  kubectl --kubeconfig " + stage.kubeconfig() + " get frontends,backends,nodeconfigs");
    stage
        .nodes()
        .forEach(
            node ->
                System.out.println(
                    "  curl -s "
                        + node.agent().url("/metrics")
                        + " | grep ^maglev_   # "
                        + node.name()));
    while (carryOn(terminal, "kill")) {
      fail();
      if (!carryOn(terminal, "revive")) {
        return;
      }
      recover();
    }
  }

  private static boolean carryOn(Console terminal, String verb) {
    String answer = terminal.readLine("%nEnter to %s the primary pool, q to quit: ", verb);
    return answer != null && !answer.strip().equalsIgnoreCase("q");
  }
}
