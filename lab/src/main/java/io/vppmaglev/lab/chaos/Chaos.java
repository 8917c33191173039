package io.vppmaglev.lab.chaos;

import com.google.common.base.Preconditions;
import io.vppmaglev.lab.fabric.ClusterNode;
import io.vppmaglev.lab.fabric.Fabric;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.program.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code make chaos}. Exits with 1 after a violation, and with 2 if it cannot run. */
public final class Chaos {
  private Chaos() {}

  public static void main(String[] args) throws IOException {
    System.exit(run(args));
  }

  private static int run(String[] args) throws IOException {
    Schedule schedule;
    try {
      Preconditions.checkArgument(args.length == 3, "the arguments are SEED FAULTS MINUTES");
      schedule = Schedule.parse(args[0], args[1], args[2]);
    } catch (IllegalArgumentException e) {
      System.err.println("chaos: " + e.getMessage());
      return 2;
    }
    List<String> missing = Testbed.missing();
    if (!missing.isEmpty()) {
      System.err.println("chaos: nothing was run, because stand-ins forward no packets. Missing:");
      missing.forEach(part -> System.err.println("  " + part));
      return 2;
    }
    Path logs = Files.createTempDirectory(Program.root().resolve("target"), "chaos-");
    System.out.printf(
        "VPP: %s%nReplay: make chaos SEED=%s FAULTS=%s MINUTES=%s%nLogs: %s%n",
        Fabric.anyVpp().orElseThrow(), args[0], args[1], args[2], logs);
    var score = new Scorecard();
    // The checkout's path may be too long for BIRD's sockets.
    try (var scratch = Scratch.create();
        var fabric = new Fabric()) {
      run(schedule, score, new Testbed(fabric, scratch.path()), logs);
    }
    score.printVerdict();
    return score.passed() ? 0 : 1;
  }

  private static void run(Schedule schedule, Scorecard score, Testbed bed, Path logs)
      throws IOException {
    var trial = new Trial(schedule, score, bed, logs);
    try {
      trial.run();
    } catch (IOException | RuntimeException e) {
      score.violation("the run ends here: " + e);
    }
    trial.printSummary();
    Files.writeString(logs.resolve("operator.log"), bed.operator.output());
    Files.writeString(logs.resolve("router.log"), bed.router.bird().program().output());
    for (ClusterNode node : bed.nodes) {
      Files.writeString(logs.resolve(node.name() + ".log"), node.agent().output());
    }
  }
}
