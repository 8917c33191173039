package io.vppmaglev.lab.bench;

import io.vppmaglev.core.text.Text;
import io.vppmaglev.lab.cluster.RealCluster;
import io.vppmaglev.lab.vpp.RealVpp;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The cluster figures, on a real API server and a real VPP. */
public final class ClusterBench {
  private static final int UNCOUNTED = 20;
  private static final int EDITS = 100;

  private ClusterBench() {}

  public static void main(String[] args) {
    run(new Report());
  }

  static void run(Report report) {
    Optional<Path> server = RealCluster.find();
    Optional<Path> vpp = RealVpp.find();
    if (server.isEmpty() || vpp.isEmpty()) {
      report.note(
          "Cluster figures", "not run: they need etcd, kube-apiserver and a VPP with weights");
      return;
    }
    try (var cluster = RealCluster.start(server.get(), Optional.empty())) {
      Fleet fleet = Fleet.in(cluster);
      fleet.add(0, Size.USUAL.frontends);
      ClusterRun.Figures usual = measure(fleet, vpp.get(), Size.USUAL, report);
      fleet.add(Size.USUAL.frontends, Size.LARGE.frontends);
      ClusterRun.Figures large = measure(fleet, vpp.get(), Size.LARGE, report);
      try (var edits = new Edits(fleet.client(), Size.LARGE)) {
        compare(report, large, usual, edits.bare(EDITS));
      }
      report.figure(
          "Largest object, large, beside 512 KiB",
          fleet.largestObjectBytes() / 1024.0,
          512,
          "KiB",
          1);
    }
  }

  private static ClusterRun.Figures measure(Fleet fleet, Path vpp, Size size, Report report) {
    try (var run = new ClusterRun(fleet, vpp)) {
      double loading = run.settle();
      ClusterRun.Figures figures = run.measure(size, UNCOUNTED, EDITS);
      String label = Text.label(size);
      report.note(
          "Backend edit, " + label + ", medians",
          String.format(
              Locale.ROOT,
              "seen by a watch after %.1f ms, its slice after %.1f ms, in VPP after %.1f ms",
              figures.times().seen().median(),
              figures.times().sliced().median(),
              figures.times().inVpp().median()));
      report.note(
          "Operator CPU, " + label,
          String.format(
              Locale.ROOT,
              "%.1f s to start, %.0f ms an edit, %.3f cores idle",
              figures.startCpuSeconds(),
              figures.editCpuMillis(),
              figures.idleCores()));
      report.note(
          "Operator peak memory, " + label,
          String.format(
              Locale.ROOT,
              "%.0f MiB; %.0f MiB while writing every status",
              figures.peakMiB(),
              loading));
      return figures;
    }
  }

  private static void compare(
      Report report, ClusterRun.Figures large, ClusterRun.Figures usual, Samples bare) {
    report.latency(
        "Backend edit until it is in VPP, large, median, beside a bare write",
        large.times().inVpp(),
        bare,
        5);
    report.figure(
        "Bytes written for that edit, large beside usual", large.bytes(), usual.bytes(), "B", 2);
    report.figure(
        "Operator start, large beside usual", large.startSeconds(), usual.startSeconds(), "s", 12);
    report.figure(
        "Operator resident memory, large beside usual",
        large.residentMiB(),
        usual.residentMiB(),
        "MiB",
        12);
  }
}
