package io.vppmaglev.lab.demo;

import com.google.common.collect.Maps;
import io.vppmaglev.core.log.JsonLogging;
import io.vppmaglev.core.log.LogLevel;
import io.vppmaglev.lab.program.DashboardProcess;
import io.vppmaglev.lab.program.Patience;
import java.io.Console;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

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

  private void show() {
    System.out.println("\nApplying examples/cluster.yaml, with its backends on loopback.");
    stage.applyExample();
    Patience.until(
        "the Frontend to be Programmed", () -> stage.trueConditions().contains("Programmed"));
    System.out.println("Frontend web is " + String.join(", ", stage.trueConditions()) + ".");
    showBuckets(Set.of("web-1", "web-2"));
    String password = UUID.randomUUID().toString().substring(0, 8);
    DashboardProcess dashboard = stage.openDashboard(password);
    fail();
    recover();
    suggest();
    System.out.println(
        "\nDashboard: "
            + dashboard.url("/view/")
            + "   (to make changes: user admin, password "
            + password
            + ")");
  }

  private void suggest() {
    Stage.Node node = stage.nodes().getFirst();
    System.out.println("\nOn a terminal the demo stays up. From another, try:");
    System.out.println(
        "  export MAGLEV_SERVER="
            + node.agent().server()
            + "   # "
            + node.name()
            + "; the other node is "
            + stage.nodes().getLast().agent().server());
    for (String words :
        List.of(
            "show status",
            "show frontends web.default",
            "set backend web-1.default pause",
            "watch events")) {
      System.out.println("  target/dist/bin/maglevc " + words);
    }
    System.out.println("  kubectl --kubeconfig " + stage.kubeconfig() + " get maglev");
    System.out.println("  curl " + node.agent().url("/metrics"));
  }

  private void fail() {
    System.out.println("\nKilling the primary pool. The spare takes over.");
    stage.backends.killPrimaries();
    showBuckets(Set.of("spare"));
  }

  private void recover() {
    System.out.println("\nReviving the primary pool. New flows go back to it.");
    stage.backends.revivePrimaries();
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
    boolean alive = true;
    while (carryOn(terminal, alive ? "kill" : "revive")) {
      // Overrides may be in force by now, so there is no telling which buckets to wait for.
      if (alive) {
        stage.backends.killPrimaries();
      } else {
        stage.backends.revivePrimaries();
      }
      alive = !alive;
    }
  }

  private static boolean carryOn(Console terminal, String verb) {
    String answer = terminal.readLine("%nEnter to %s the primary pool, q to quit: ", verb);
    return answer != null && !answer.strip().equalsIgnoreCase("q");
  }
}
