package io.vppmaglev.operator;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.log.JsonLogging;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.log.LogLevel;
import io.vppmaglev.core.program.BuildInfo;
import io.vppmaglev.core.program.GoFlags;
import io.vppmaglev.core.program.LeaseFlags;
import io.vppmaglev.core.program.ListenAddress;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.client.ApiServer;
import io.vppmaglev.operator.convert.Convert;
import io.vppmaglev.operator.reconcile.ClusterOperator;
import io.vppmaglev.operator.reconcile.DefaultResource;
import io.vppmaglev.operator.reconcile.Settings;
import io.vppmaglev.operator.resolve.ServiceSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The program. */
@Command(
    name = "maglev-operator",
    header = "Runs VPP's Maglev load balancer from Kubernetes.",
    subcommands = Convert.class,
    description =
        "Resolves Frontends, Backends, HealthChecks and NodeGroups into config for each node's"
            + " maglevd.",
    footer =
        "%nThe cluster is that of KUBECONFIG, or of the pod. Each flag falls back on a variable,"
            + " such as MAGLEV_LOG_LEVEL.")
public final class MaglevOperator implements Callable<Integer> {
  private static final Log LOG = Log.of(MaglevOperator.class);

  @Option(
      names = "--metrics-addr",
      paramLabel = "ADDR",
      description =
          "Where to serve /metrics, /healthz and /readyz; empty for nowhere. Default: :9092.")
  String metricsAddress = ":9092";

  @Option(
      names = "--leader-elect",
      fallbackValue = "true",
      description =
          "Write only while holding the Lease maglev-operator, so that several replicas can run.")
  boolean leaderElect;

  @Option(
      names = "--namespace",
      paramLabel = "NAME",
      description = "Where that Lease and the agents' are. Default: the pod's or the kubeconfig's.")
  String namespace = "";

  @Option(
      names = "--lease-duration",
      paramLabel = "DURATION",
      description = "How long a standby waits for a silent leader. Default: 15s.")
  Duration leaseDuration = Settings.USUAL_LEASE;

  @Option(
      names = "--default-load-balancer-class",
      fallbackValue = "true",
      description = "Also serve Services of type LoadBalancer that name no loadBalancerClass.")
  boolean defaultClass;

  @Option(
      names = "--kube-proxy-health-port",
      paramLabel = "PORT",
      description = "Where each Node answers /healthz for Services. Default: 10256.")
  int kubeProxyHealthPort = ServiceSettings.USUAL.kubeProxyHealthPort();

  @Option(
      names = "--default-node-group",
      paramLabel = "JSON",
      description = "Create the NodeGroup \"default\" with this spec, and follow changes to it.")
  String nodeGroup = "";

  @Option(
      names = "--keep-announce",
      fallbackValue = "true",
      description = "Keep that group's announce if the spec has none.")
  boolean keepAnnounce;

  @Option(
      names = "--default-address-pool",
      paramLabel = "JSON",
      description = "Create the AddressPool \"default\" with this spec, and follow changes to it.")
  String addressPool = "";

  @Option(
      names = "--senders-config-map",
      paramLabel = "NAME",
      description = "Keep the balancers' GRE source addresses in this ConfigMap of the namespace.")
  String sendersConfigMap = "";

  private final List<DefaultResource> defaults = new ArrayList<>();

  @Option(
      names = "--log-level",
      paramLabel = "LEVEL",
      description = "debug, info, warn or error. Default: info.")
  LogLevel logLevel = LogLevel.INFO;

  @Option(names = "--version", versionHelp = true, description = "Print the version and exit.")
  boolean version;

  @Option(
      names = {"--help", "-h"},
      usageHelp = true,
      description = "Print this text and exit.")
  boolean help;

  private MaglevOperator() {}

  public static void main(String[] args) {
    System.exit(GoFlags.execute(new MaglevOperator(), "MAGLEV_", args));
  }

  @Override
  public Integer call() throws InterruptedException {
    Optional<InetSocketAddress> address;
    String flag = "--metrics-addr";
    try {
      address =
          Optional.of(metricsAddress).filter(text -> !text.isEmpty()).map(ListenAddress::parse);
      flag = "--lease-duration";
      var _ = LeaseFlags.duration(leaseDuration);
      flag = "--kube-proxy-health-port";
      var _ = new Port(kubeProxyHealthPort);
      flag = "--namespace";
      var _ = LeaseFlags.namespace(namespace);
      flag = "--default-node-group";
      if (!nodeGroup.isEmpty()) {
        defaults.add(DefaultResource.nodeGroup(nodeGroup, keepAnnounce));
      }
      flag = "--default-address-pool";
      if (!addressPool.isEmpty()) {
        defaults.add(DefaultResource.addressPool(addressPool));
      }
    } catch (IllegalArgumentException e) {
      return complain(ExitCode.USAGE, flag + ": " + e.getMessage());
    }
    try (JsonLogging logging = JsonLogging.install(logLevel)) {
      KubernetesClient client;
      try {
        client = ApiServer.fromEnvironment();
      } catch (IllegalArgumentException e) {
        return complain(ExitCode.SOFTWARE, String.valueOf(e.getMessage()));
      }
      return run(client, address, logging);
    }
  }

  private int run(KubernetesClient client, Optional<InetSocketAddress> address, JsonLogging logging)
      throws InterruptedException {
    LOG.info("starting", "version", BuildInfo.current().version());
    var metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new JvmMemoryMetrics().bindTo(metrics);
    var settings =
        new Settings(
            namespace.isEmpty() ? Settings.namespaceOf(client) : namespace,
            leaderElect,
            leaseDuration,
            new ServiceSettings(defaultClass, kubeProxyHealthPort),
            defaults,
            Optional.of(sendersConfigMap).filter(name -> !name.isEmpty()));
    try (ClusterOperator operator = ClusterOperator.start(client, metrics, settings);
        HTTPServer _ =
            address.isPresent() ? Endpoints.serve(address.get(), metrics, operator) : null) {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    operator.close();
                    LOG.info("stopped");
                    logging.close();
                    // Being told to stop is no failure, though the JVM would exit with 143.
                    Runtime.getRuntime().halt(ExitCode.OK);
                  }));
      Thread.currentThread().join();
      return ExitCode.OK;
    } catch (IOException e) {
      return complain(
          ExitCode.SOFTWARE,
          "cannot listen on " + Text.quote(metricsAddress) + ": " + Text.reason(e));
    }
  }

  private static int complain(int exitCode, String message) {
    System.err.println("maglev-operator: " + message);
    return exitCode;
  }
}
