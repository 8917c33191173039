package io.vppmaglev.lab;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.vppmaglev.lab.cluster.RealCluster;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.RealVpp;
import io.vppmaglev.lab.vpp.VppKind;
import java.nio.file.Path;
import java.util.Optional;

/** Skips a test that needs a missing package or privilege, and says so where the run shows it. */
public final class Skip {
  private Skip() {}

  public static void unless(boolean possible, String reason) {
    if (!possible) {
      System.out.println("SKIPPED: " + reason);
    }
    assumeTrue(possible, reason);
  }

  public static void because(Optional<String> obstacle) {
    unless(obstacle.isEmpty(), obstacle.orElse(""));
  }

  /** Skips unless the program is on PATH. */
  public static void without(String program) {
    unless(Program.onPath(program).isPresent(), program + " is not installed");
  }

  public static void withoutApiServer() {
    unless(
        RealCluster.find().isPresent(),
        "this needs etcd and a real API server: set KUBE_APISERVER");
  }

  /** Returns the real VPP of a kind, if there is one. */
  public static Path withoutVpp(VppKind kind) {
    Optional<Path> binary = RealVpp.find(kind);
    unless(binary.isPresent(), "there is no " + kind + " VPP in VPP_BIN or on PATH");
    return binary.orElseThrow();
  }
}
