package io.vppmaglev.lab.bench;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.RealVpp;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * One real agent with its VPP, the stand-ins for the other nodes, and the operators that come and
 * go.
 */
final class ClusterRun implements AutoCloseable {
  private static final Duration IDLE = Duration.ofSeconds(4);

  private final Fleet fleet;
  private final Map<String, String> environment;
  private final Path state;
  private final LabVpp vpp;
  private final Program agent;
  private final StandIns standIns;

  /**
   * What was measured at one size. Bytes and CPU are for one edit, and the rest is the operator's.
   */
  record Figures(
      Edits.Times times,
      double bytes,
      double startSeconds,
      double startCpuSeconds,
      double editCpuMillis,
      double idleCores,
      double residentMiB,
      double peakMiB) {}

  ClusterRun(Fleet fleet, Path vppBinary) {
    this.fleet = fleet;
    environment = Map.of("KUBECONFIG", fleet.kubeconfig().toString(), "MAGLEV_JAVA_OPTS", "");
    state = Program.root().resolve("target/bench/cluster-state");
    vpp = RealVpp.start(vppBinary, Optional.empty());
    agent =
        Program.start(
            AgentProcess.command(
                "--node-name=" + Fleet.node(0),
                "--vpp-api-addr=" + vpp.apiSocket(),
                "--state-dir=" + state),
            environment);
    standIns = new StandIns(fleet.client());
  }

  /**
   * Runs an operator until it has written every status. Returns its peak resident memory, in MiB.
   */
  double settle() {
    try (var operator = OperatorProcess.start(environment)) {
      long deadline = System.nanoTime() + Duration.ofMinutes(15).toNanos();
      double writes;
      do {
        if (System.nanoTime() - deadline > 0) {
          throw new IllegalStateException("the statuses have not settled in 15 minutes");
        }
        writes = operator.writes();
        Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(2));
      } while (operator.writes() > writes || !fleet.isServed());
      return Proc.peakResidentMiB(operator.program().pid());
    }
  }

  /**
   * Starts an operator on the settled cluster, and makes so many edits after some that do not
   * count.
   */
  Figures measure(Size size, int uncounted, int count) {
    agent.awaitLogged("vpp-lb-warmup-complete");
    long launch = System.nanoTime();
    try (var operator = OperatorProcess.start(environment)) {
      double start = (System.nanoTime() - launch) / 1e9;
      long pid = operator.program().pid();
      double startCpu = Proc.cpuSeconds(pid);
      try (var edits = new Edits(fleet.client(), size)) {
        var _ = edits.served(uncounted, agent);
        double bytesBefore = fleet.bytesWritten() - edits.bytes();
        double cpuBefore = Proc.cpuSeconds(pid);
        long heardBefore = standIns.bytesHeard();
        Edits.Times times = edits.served(count, agent);
        double cpuAfter = Proc.cpuSeconds(pid);
        if (standIns.bytesHeard() - heardBefore < count * 1000L) {
          throw new IllegalStateException("a stand-in's watch has missed the edits");
        }
        Uninterruptibles.sleepUninterruptibly(IDLE);
        double idleCpu = Proc.cpuSeconds(pid) - cpuAfter;
        return new Figures(
            times,
            (fleet.bytesWritten() - edits.bytes() - bytesBefore) / count,
            start,
            startCpu,
            (cpuAfter - cpuBefore) * 1000 / count,
            idleCpu / IDLE.toSeconds(),
            Proc.residentMiB(pid),
            Proc.peakResidentMiB(pid));
      }
    }
  }

  @Override
  public void close() {
    standIns.close();
    agent.close();
    vpp.close();
  }
}
