package io.vppmaglev.agent;

import io.vppmaglev.agent.source.cluster.ClusterOptions;
import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.core.log.LogLevel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags of maglevd. Each falls back on a variable, as --log-level on MAGLEV_LOG_LEVEL. */
final class Flags {
  private static final String DEFAULT = " Default: ${DEFAULT-VALUE}";

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The maglev.yaml to run from." + DEFAULT)
  Path config = Path.of("/etc/vpp-maglev/maglev.yaml");

  @Option(
      names = "--node-name",
      paramLabel = "NODE",
      description = "Run from this node's NodeConfig in Kubernetes, in place of a file.")
  String nodeName = "";

  @Option(
      names = "--namespace",
      paramLabel = "NAME",
      description =
          "Where to renew this node's Lease: the operator's namespace. Default: the pod's or the"
              + " kubeconfig's.")
  String namespace = "";

  @Option(
      names = "--lease-duration",
      paramLabel = "DURATION",
      description = "How long the operator believes this agent once it falls silent. Default: 20s")
  Duration leaseDuration = ClusterOptions.USUAL.leaseDuration();

  @Option(
      names = "--state-dir",
      paramLabel = "DIRECTORY",
      description =
          "Where to keep a drain, the routing tables in use, pending flushes, and the last good"
              + " config from Kubernetes, to resume from while the API server is away. Default:"
              + " nowhere")
  String stateDirectory = "";

  @Option(
      names = "--check",
      fallbackValue = "true",
      description =
          "Validate the file and exit: 0 if it is good, 1 if it cannot be parsed, 2 if what it says"
              + " is wrong.")
  boolean check;

  @Option(
      names = "--grpc-addr",
      paramLabel = "ADDRESS",
      description = "Where to serve gRPC; empty for nowhere." + DEFAULT)
  String grpcAddress = ":9090";

  @Option(
      names = "--reflection",
      fallbackValue = "true",
      defaultValue = "true",
      description = "Serve gRPC reflection, for tools such as grpcurl." + DEFAULT)
  boolean reflection;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "The agent's PEM certificate. With the next two, gRPC demands mutual TLS.")
  String tlsCertificate = "";

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key.")
  String tlsKey = "";

  @Option(names = "--tls-ca", paramLabel = "FILE", description = "The CAs of the clients to admit.")
  String tlsAuthorities = "";

  @Option(
      names = "--metrics-addr",
      paramLabel = "ADDRESS",
      description = "Where to serve /metrics, /healthz and /readyz; empty for nowhere." + DEFAULT)
  String metricsAddress = ":9091";

  @Option(
      names = "--vpp-api-addr",
      paramLabel = "SOCKET",
      description = "VPP's binary API socket; empty to run without VPP." + DEFAULT)
  String vppApiSocket = "/run/vpp/api.sock";

  @Option(
      names = "--vpp-stats-addr",
      paramLabel = "SOCKET",
      description = "VPP's stats socket; empty to do without traffic counters." + DEFAULT)
  String vppStatsSocket = "/run/vpp/stats.sock";

  @Option(
      names = "--probe-transport",
      paramLabel = "NAME",
      description = "auto, io_uring, epoll or nio." + DEFAULT)
  String probeTransport = "auto";

  @Option(
      names = "--log-level",
      paramLabel = "LEVEL",
      description = "debug, info, warn or error. Default: info")
  LogLevel logLevel = LogLevel.INFO;

  Optional<StateDirectory> state() throws StartupException {
    return path("--state-dir", stateDirectory).map(StateDirectory::new);
  }

  Optional<Path> vppApi() throws StartupException {
    return path("--vpp-api-addr", vppApiSocket);
  }

  Optional<Path> vppStats() throws StartupException {
    return path("--vpp-stats-addr", vppStatsSocket);
  }

  /** Empty for an empty value. One that the locale cannot spell is no path. */
  private static Optional<Path> path(String flag, String value) throws StartupException {
    return StartupException.blaming(
        flag, () -> Optional.of(value).filter(text -> !text.isEmpty()).map(Path::of));
  }
}
