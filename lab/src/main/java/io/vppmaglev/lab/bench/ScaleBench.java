package io.vppmaglev.lab.bench;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.lab.vpp.BareClient;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.SyncVPPLBStateRequest;
import io.vppmaglev.proto.transport.AgentChannel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The agent's slow tasks at both sizes, and its recovery from a restart of VPP. */
final class ScaleBench {
  private static final int ROUNDS = 3;
  private static final int RESTARTS = 7;

  private ScaleBench() {}

  static void run(Report report) throws IOException {
    try (Nginx _ = Nginx.start(BenchAgent.STEADY_PORT, "")) {
      Map<String, Double> usual = measure(Size.USUAL, report);
      measure(Size.LARGE, report)
          .forEach(
              (task, millis) ->
                  report.figure(
                      task + ", large beside usual",
                      millis,
                      requireNonNull(usual.get(task)),
                      "ms",
                      12));
    }
    try (var agent = BenchAgent.start(BenchAgent.config(Size.LARGE, _ -> ""))) {
      restart(agent, report, "with static backends");
    }
  }

  private static Map<String, Double> measure(Size size, Report report) throws IOException {
    var tasks = new LinkedHashMap<String, Samples>();
    Function<String, Samples> task = name -> tasks.computeIfAbsent(name, _ -> new Samples());
    try (var agent =
            BenchAgent.start(BenchAgent.config(size, _ -> "steady"), "--probe-transport=epoll");
        var channel =
            new AgentChannel(agent.process.server(), Optional.empty(), Optional.empty())) {
      task.apply("Start until VPP holds everything")
          .add(BenchAgent.millis(agent.launched, agent.times("vpp-lb-sync-as-added").getLast()));
      Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(5));
      for (int round = 0; round < ROUNDS; round++) {
        task.apply("Reload").add(agent.reloadMillis(99 - round));
        Instant start = Instant.now();
        try (InputStream page = agent.process.url("/metrics").toURL().openStream()) {
          page.transferTo(OutputStream.nullOutputStream());
        }
        task.apply("Scrape").add(BenchAgent.millis(start, Instant.now()));
        start = Instant.now();
        var _ =
            MaglevGrpc.newBlockingStub(channel.grpc())
                .syncVPPLBState(SyncVPPLBStateRequest.getDefaultInstance());
        task.apply("Full sync").add(BenchAgent.millis(start, Instant.now()));
      }
      if (size == Size.LARGE) {
        restart(agent, report, "while it probes");
      }
      double seconds = Proc.cpuSeconds(agent.pid());
      Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(5));
      report.note(
          "Agent after those, " + size.backends + " backends",
          Report.number(Proc.residentMiB(agent.pid()))
              + " MiB, peak "
              + Report.number(Proc.peakResidentMiB(agent.pid()))
              + "; "
              + Report.number((Proc.cpuSeconds(agent.pid()) - seconds) * 20)
              + "% of a core; "
              + agent.falseVerdicts(_ -> true)
              + " false verdicts");
    }
    return Maps.transformValues(tasks, Samples::median);
  }

  private static void restart(BenchAgent agent, Report report, String when) throws IOException {
    var vips = new LinkedHashMap<InetAddress, List<InetAddress>>();
    for (int i = 0; i < Size.LARGE.backends; i++) {
      vips.computeIfAbsent(
              InetAddress.ofLiteral(Size.vip(i / Size.BACKENDS_EACH)), _ -> new ArrayList<>())
          .add(InetAddress.ofLiteral(Size.backendAddress(i)));
    }
    var ours = new Samples();
    var bare = new Samples();
    for (int round = 0; round < RESTARTS; round++) {
      try (var other = BenchAgent.startVpp();
          var client = new BareClient(other.apiSocket())) {
        bare.add(client.load(vips).toNanos() / 1e6);
      }
      agent.vpp.restart();
      Instant answering = Instant.now();
      Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(1));
      long expected = (round + 2L) * Size.LARGE.backends;
      agent.awaitQuietly(
          "VPP to be programmed",
          () ->
              agent
                      .process
                      .program()
                      .output()
                      .lines()
                      .filter(line -> line.contains("vpp-lb-sync-as-added"))
                      .count()
                  >= expected);
      // The agent may have found VPP first.
      ours.add(
          BenchAgent.millis(
              Comparators.min(answering, agent.times("vpp-connect").getLast()),
              agent.times("vpp-lb-sync-as-added").getLast()));
    }
    report.figure(
        "VPP restarts until all is back, " + when, ours.median(), bare.median(), "ms", 1.5);
  }
}
