package io.vppmaglev.lab.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.lab.vpp.BareClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * From a backend's change of state until VPP has acknowledged its weight. One backend changes its
 * answer at every probe, while the rest of the usual size are probed once a second.
 */
final class VerdictBench {
  private static final int PORT = 8082;
  private static final int FLIPS = 400;
  private static final Duration GAP = Duration.ofMillis(25);

  private VerdictBench() {}

  static void run(Report report) throws IOException {
    var answers = new ConcurrentSkipListSet<Instant>();
    String check =
        "flip: {type: http, port: "
            + PORT
            + ", params: {path: /}, interval: "
            + GAP.toMillis()
            + "ms, timeout: 1s, rise: 1, fall: 1}";
    try (Nginx _ = Nginx.start(BenchAgent.STEADY_PORT, "");
        var listener = new ServerSocket(PORT)) {
      Thread.ofPlatform().daemon().start(() -> flip(listener, answers));
      try (var agent =
          BenchAgent.start(BenchAgent.config(Size.USUAL, i -> i == 0 ? "flip" : "steady", check))) {
        Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(10));
        Instant start = Instant.now();
        Uninterruptibles.sleepUninterruptibly(GAP.multipliedBy(FLIPS));
        var ours = new Samples();
        var fromResponse = new Samples();
        var verdicts = new TreeSet<>(agent.times("backend-transition"));
        for (Instant at : agent.times("vpp-lb-sync-as-weight-updated")) {
          if (at.isAfter(start) && at.isBefore(verdicts.last())) {
            ours.add(BenchAgent.millis(requireNonNull(verdicts.floor(at)), at));
            fromResponse.add(BenchAgent.millis(requireNonNull(answers.floor(at)), at));
          }
        }
        listener.close();
        report.latency("Verdict until VPP's acknowledgement, median", ours, bare(agent), 4);
        report.note(
            "The same from the backend's response",
            "median "
                + Report.number(fromResponse.median())
                + " ms, p99 "
                + Report.number(fromResponse.quantile(0.99))
                + " ms");
      }
    }
  }

  private static Samples bare(BenchAgent agent) throws IOException {
    var trips = new Samples();
    var random = new Random(1);
    try (var client = new BareClient(agent.vpp.apiSocket())) {
      for (int i = 0; i < FLIPS; i++) {
        // With the probes' jitter. An even pace would fall into step with VPP's own sleeps.
        Uninterruptibles.sleepUninterruptibly(
            Duration.ofNanos((long) (GAP.toNanos() * random.nextDouble(0.9, 1.1))));
        trips.add(
            client
                    .setWeight(
                        InetAddress.ofLiteral(Size.vip(1)),
                        InetAddress.ofLiteral(Size.backendAddress(Size.BACKENDS_EACH)),
                        i % 2 * 100)
                    .toNanos()
                / 1e6);
      }
    }
    return trips;
  }

  private static void flip(ServerSocket listener, Set<Instant> answers) {
    for (boolean up = true; !listener.isClosed(); up = !up) {
      try (Socket probe = listener.accept()) {
        var _ = probe.getInputStream().read(new byte[1024]);
        byte[] response =
            ("HTTP/1.1 " + (up ? "200 OK" : "503 Down") + "\r\nContent-Length: 0\r\n\r\n")
                .getBytes(US_ASCII);
        answers.add(Instant.now());
        probe.getOutputStream().write(response);
      } catch (IOException _) {
        // The agent has gone, or the listener is closed.
      }
    }
  }
}
