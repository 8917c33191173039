package io.vppmaglev.lab.bench;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * HTTP probes at the large size, beside HAProxy: their cost, memory, and how soon a dead backend is
 * out.
 */
final class ProbeBench {
  /** A virtual machine's speed drifts by more than the probers differ. */
  private static final int ROUNDS = 3;

  private static final Duration WARMING = Duration.ofSeconds(12);
  private static final Duration WINDOW = Duration.ofSeconds(8);

  /** One backend in this many dies. */
  private static final int VICTIM_STRIDE = 20;

  private static final int VICTIMS = Size.LARGE.backends / VICTIM_STRIDE;

  private record Figures(double microsPerProbe, double residentMiB, double millisUntilOut) {}

  private record Round(Figures ours, Figures haproxy) {}

  private ProbeBench() {}

  static void run(Report report) throws IOException {
    try (Nginx steady = Nginx.start(BenchAgent.STEADY_PORT, "")) {
      ListMultimap<String, Round> rounds =
          MultimapBuilder.linkedHashKeys().arrayListValues().build();
      for (int round = 0; round < ROUNDS; round++) {
        // HAProxy goes in the middle, so that both transports are measured right beside it.
        Figures uring = maglevd(steady, "io_uring", report);
        Figures haproxy = haproxy(steady, report);
        rounds.put("io_uring", new Round(uring, haproxy));
        rounds.put("epoll", new Round(maglevd(steady, "epoll", report), haproxy));
      }
      for (String transport : rounds.keySet()) {
        List<Round> own = rounds.get(transport);
        compare(
            report,
            "CPU per HTTP probe, " + transport,
            own,
            Figures::microsPerProbe,
            "µs",
            transport.equals("epoll") ? 1.3 : 0.9);
        compare(report, "Resident memory, " + transport, own, Figures::residentMiB, "MiB", 2.5);
        compare(
            report,
            "Backend dies until it is out, mean, " + transport,
            own,
            Figures::millisUntilOut,
            "ms",
            1.05);
      }
    }
  }

  /** Reports the round with the median ratio, and the ratios of all. */
  private static void compare(
      Report report,
      String name,
      List<Round> rounds,
      ToDoubleFunction<Figures> figure,
      String unit,
      double target) {
    ToDoubleFunction<Round> ratio =
        round -> figure.applyAsDouble(round.ours) / figure.applyAsDouble(round.haproxy);
    List<Round> sorted = rounds.stream().sorted(Comparator.comparingDouble(ratio)).toList();
    Round median = sorted.get(sorted.size() / 2);
    report.figure(
        name,
        figure.applyAsDouble(median.ours),
        figure.applyAsDouble(median.haproxy),
        unit,
        target);
    report.note(
        "The same, every round",
        sorted.stream()
            .map(round -> Report.number(ratio.applyAsDouble(round)) + "×")
            .collect(joining(", ")));
  }

  private static boolean isVictim(int backend) {
    return backend % VICTIM_STRIDE == VICTIM_STRIDE - 1;
  }

  private static Figures maglevd(Nginx steady, String transport, Report report) throws IOException {
    try (Nginx victims = Nginx.start(BenchAgent.VICTIM_PORT, "");
        var agent =
            BenchAgent.start(
                BenchAgent.config(Size.LARGE, i -> isVictim(i) ? "victim" : "steady"),
                "--probe-transport=" + transport)) {
      var _ = agent.process.metrics();
      double cost = microsPerProbe(transport, agent.pid(), steady, victims, report);
      var _ = agent.process.metrics();
      double resident = Proc.residentMiB(agent.pid());
      // The scrape is not to weigh on what follows.
      Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(3));
      var out = new Samples();
      DelayBench.measure(
          report,
          agent,
          "while they die, " + transport,
          () ->
              out.add(millisUntilOut(victims, () -> agent.times("vpp-lb-sync-as-weight-updated"))));
      report.note(
          "Peak memory and false verdicts, " + transport,
          Report.number(Proc.peakResidentMiB(agent.pid()))
              + " MiB; "
              + agent.falseVerdicts(i -> !isVictim(i)));
      return new Figures(cost, resident, out.mean());
    }
  }

  private static Figures haproxy(Nginx steady, Report report) throws IOException {
    var config =
        new StringBuilder(
            """
            global
              nbthread 1
              maxconn 100
              log stdout format iso local0
            defaults
              mode http
              log global
              timeout connect 1s
              timeout check 1s
              timeout client 1s
              timeout server 1s
              option httpchk GET /
              default-server check inter 1s fastinter 250ms downinter 1s rise 2 fall 3
            frontend unused
              bind 127.0.0.1:8079
            """);
    for (int i = 0; i < Size.LARGE.backends; i++) {
      if (i % Size.BACKENDS_EACH == 0) {
        config.append("backend pool-" + i + "\n");
      }
      config.append(
          "  server backend-"
              + i
              + " "
              + Size.backendAddress(i)
              + ":"
              + (isVictim(i) ? BenchAgent.VICTIM_PORT : BenchAgent.STEADY_PORT)
              + "\n");
    }
    Path file = Files.writeString(BenchAgent.folder().resolve("haproxy.cfg"), config);
    try (Nginx victims = Nginx.start(BenchAgent.VICTIM_PORT, "");
        Program haproxy =
            Program.start(List.of("haproxy", "-db", "-f", file.toString()), Map.of())) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(1));
      if (!haproxy.isAlive()) {
        throw new IllegalStateException("haproxy ended: " + haproxy.output());
      }
      return new Figures(
          microsPerProbe("HAProxy", haproxy.pid(), steady, victims, report),
          Proc.residentMiB(haproxy.pid()),
          millisUntilOut(
              victims,
              () ->
                  haproxy
                      .output()
                      .lines()
                      .filter(line -> line.matches("\\d{4}-.* is DOWN.*"))
                      .map(
                          line ->
                              OffsetDateTime.parse(line.substring(0, line.indexOf(' ')))
                                  .toInstant())
                      .toList()));
    }
  }

  /** All the process's CPU time, over the requests that the backends saw meanwhile. */
  private static double microsPerProbe(
      String who, long pid, Nginx steady, Nginx victims, Report report) throws IOException {
    Uninterruptibles.sleepUninterruptibly(WARMING);
    Map<String, Double> before = Proc.cpuByThread(pid);
    long probes = steady.requests() + victims.requests();
    double seconds = Proc.cpuSeconds(pid);
    Uninterruptibles.sleepUninterruptibly(WINDOW);
    double used = Proc.cpuSeconds(pid) - seconds;
    double scale = 1e6 / (steady.requests() + victims.requests() - probes);
    report.note(
        "µs per probe by thread, " + who,
        new TreeMap<>(
                Maps.transformEntries(
                    Proc.cpuByThread(pid),
                    (thread, total) -> (total - before.getOrDefault(thread, 0d)) * scale))
            .entrySet().stream()
                .filter(thread -> thread.getValue() >= 0.3)
                .map(thread -> thread.getKey() + " " + Report.number(thread.getValue()))
                .collect(joining(", ")));
    return used * scale;
  }

  private static double millisUntilOut(Nginx victims, Supplier<List<Instant>> removals) {
    Instant death = Instant.now();
    victims.close();
    Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(3));
    List<Instant> out = removals.get().stream().filter(death::isBefore).toList();
    if (out.size() != VICTIMS) {
      throw new IllegalStateException(out.size() + " backends went out, and not " + VICTIMS);
    }
    var delays = new Samples();
    out.forEach(at -> delays.add(BenchAgent.millis(death, at)));
    return delays.mean();
  }
}
