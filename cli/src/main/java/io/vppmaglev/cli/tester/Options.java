package io.vppmaglev.cli.tester;

import io.vppmaglev.core.text.GoDuration;
import io.vppmaglev.core.text.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags of maglevt. */
final class Options {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      split = ",",
      defaultValue = "/etc/vpp-maglev/maglev.yaml",
      description =
          "A maglev.yaml to take frontends from. Repeatable, or a comma list. Default:"
              + " ${DEFAULT-VALUE}")
  List<Path> configs = new ArrayList<>();

  @Option(
      names = "--filter",
      paramLabel = "REGEXP",
      description = "Probe only frontends whose name or address has a match.")
  String filter = "";

  @Option(
      names = "--interval",
      paramLabel = "DURATION",
      description = "From the start of one probe of a VIP to the next. Default: 100ms")
  Duration interval = Duration.ofMillis(100);

  @Option(names = "--timeout", paramLabel = "DURATION", description = "For each probe. Default: 2s")
  Duration timeout = Duration.ofSeconds(2);

  @Option(
      names = "--host",
      paramLabel = "NAME",
      description = "The Host header and TLS server name. Default: the VIP")
  String host = "";

  @Option(
      names = {"--uri", "--path"},
      paramLabel = "PATH",
      description = "What to GET. Default: ${DEFAULT-VALUE}")
  String path = "/.well-known/ipng/healthz";

  @Option(
      names = "--header",
      paramLabel = "NAME",
      description = "The response header to tally. Default: ${DEFAULT-VALUE}")
  String header = "X-IPng-Frontend";

  @Option(names = "--insecure", fallbackValue = "true", description = "Accept any certificate.")
  boolean insecure;

  @Option(
      names = "--keepalive",
      fallbackValue = "true",
      description = "Reuse connections, which pins each VIP to one backend.")
  boolean keepalive;

  @Option(
      names = "--http-ports",
      paramLabel = "PORT",
      split = ",",
      defaultValue = "80",
      description = "The ports that speak HTTP. Default: 80")
  List<Integer> httpPorts = new ArrayList<>();

  @Option(
      names = "--https-ports",
      paramLabel = "PORT",
      split = ",",
      defaultValue = "443",
      description = "The ports that speak HTTPS. Default: 443")
  List<Integer> httpsPorts = new ArrayList<>();

  @Option(
      names = "--duration",
      paramLabel = "DURATION",
      description = "Stop after so long, print a summary, and exit with 1 if any probe failed.")
  Optional<Duration> duration = Optional.empty();

  @Option(
      names = "--json",
      fallbackValue = "true",
      description = "With --duration: no screen, and the summary as JSON.")
  boolean json;

  /** Throws {@link IllegalArgumentException} with a sentence for the user. */
  void validate() {
    requireInRange("--interval", interval);
    requireInRange("--timeout", timeout);
    duration.ifPresent(length -> requireInRange("--duration", length));
    if (!path.matches("/\\P{Cntrl}*")) {
      throw new IllegalArgumentException("--uri must start with /, got " + Text.quote(path));
    }
    if (!host.matches("[!-~]*")) {
      throw new IllegalArgumentException(
          "--host must be a host name in ASCII, got " + Text.quote(host));
    }
  }

  private static void requireInRange(String flag, Duration value) {
    if (value.toMillis() < 1 || value.toDays() >= 24) {
      throw new IllegalArgumentException(
          flag + " must be at least 1ms and under 24 days, got " + GoDuration.format(value));
    }
  }
}
