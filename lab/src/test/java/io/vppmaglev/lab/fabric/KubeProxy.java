package io.vppmaglev.lab.fabric;

import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.net.Relay;
import io.vppmaglev.lab.program.Parts;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A worker's kube-proxy, with one pod behind it. It is the real one of KUBE_PROXY or PATH, or else
 * a stand-in that serves the VIP and the health ports. Either goes on forwarding while stopped.
 */
final class KubeProxy implements AutoCloseable {
  static final int POD_PORT = 8080;
  static final int LOCAL_CHECK_PORT = 30_999;
  private static final int HEALTH_PORT = 10_256;
  private static final Optional<Path> BINARY =
      Optional.ofNullable(System.getenv("KUBE_PROXY"))
          .map(Path::of)
          .or(() -> Program.onPath("kube-proxy"))
          .filter(_ -> Program.onPath("iptables").isPresent());

  final Machine machine;
  private final WorkerNode worker;
  private final LabCluster cluster;
  private final Relay apiServer;
  private Parts running = new Parts();

  KubeProxy(WorkerNode worker, LabCluster cluster, InetSocketAddress vip) {
    this.worker = worker;
    this.cluster = cluster;
    machine = worker.machine();
    int port = cluster.client().getMasterUrl().getPort();
    apiServer = new Relay(machine.netns(), port, port);
    machine.netns().set("ipv4/ip_forward", 1);
    cluster.addNode(machine.name(), Map.of(), machine.address().ipv4());
    worker.serve(BINARY.isPresent() ? own(POD_PORT) : vip);
    System.out.println("kube-proxy: " + BINARY.map(Path::toString).orElse("a stand-in"));
  }

  /** Starts it anew, with its own health port on loopback if so asked. */
  void start(boolean healthOnLoopback) throws IOException {
    stop();
    if (BINARY.isPresent()) {
      running.own(
          machine.run(
              List.of(
                  BINARY.get().toString(),
                  "--kubeconfig=" + cluster.kubeconfig(),
                  "--hostname-override=" + machine.name(),
                  "--proxy-mode=iptables",
                  "--healthz-bind-address="
                      + (healthOnLoopback ? "127.0.0.1:" : "0.0.0.0:")
                      + HEALTH_PORT,
                  // These leave the machine's own kernel settings alone.
                  "--conntrack-max-per-core=0",
                  "--conntrack-tcp-timeout-established=0",
                  "--conntrack-tcp-timeout-close-wait=0",
                  "--oom-score-adj=0"),
              Map.of()));
    } else {
      running.own(worker.serve(own(LOCAL_CHECK_PORT)));
      if (!healthOnLoopback) {
        running.own(worker.serve(own(HEALTH_PORT)));
      }
    }
  }

  void stop() throws IOException {
    running.close();
    running = new Parts();
  }

  @Override
  public void close() throws IOException {
    stop();
    apiServer.close();
  }

  private InetSocketAddress own(int port) {
    return new InetSocketAddress(InetAddress.ofLiteral(machine.address().ipv4()), port);
  }
}
