package io.vppmaglev.lab.chaos;

import com.google.common.collect.Maps;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.vppmaglev.lab.cluster.LabCluster;
import io.vppmaglev.lab.cluster.RealCluster;
import io.vppmaglev.lab.fabric.BalancerNode;
import io.vppmaglev.lab.fabric.BgpRouter;
import io.vppmaglev.lab.fabric.ClientHost;
import io.vppmaglev.lab.fabric.ClusterNode;
import io.vppmaglev.lab.fabric.Endpoint;
import io.vppmaglev.lab.fabric.Fabric;
import io.vppmaglev.lab.fabric.WitnessServer;
import io.vppmaglev.lab.fabric.WorkerNode;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A real API server, the operator, two nodes with VPP, agent and BIRD, a BGP router, workers and
 * clients. The operator and the first node's agent live as long as this does.
 */
final class Testbed {
  /** Undoes the lab's choice of a quicker start. */
  private static final Map<String, String> AS_SHIPPED = Map.of("MAGLEV_JAVA_OPTS", "");

  final Fabric fabric;
  final RealCluster cluster;
  final Program operator;
  final List<ClusterNode> nodes;
  final BgpRouter router;
  final ClientHost client;
  final Intent intent;

  private final Map<String, WorkerNode> workers;
  private final Map<String, WitnessServer> editedChecks = new HashMap<>();

  /** Builds it in the fabric, which closes every part. */
  Testbed(Fabric fabric, Path folder) throws IOException {
    this.fabric = fabric;
    cluster = fabric.own(RealCluster.start(RealCluster.find().orElseThrow(), Optional.empty()));
    operator = fabric.own(startOperator(cluster));
    var started = new ArrayList<ClusterNode>();

    for (String name : List.of("lb1", "lb2")) {
      BalancerNode balancer = fabric.addBalancer(name, Fabric.anyVpp().orElseThrow());
      started.add(fabric.own(new ClusterNode(balancer, cluster, folder, AS_SHIPPED)));
    }
    nodes = List.copyOf(started);
    router = BgpRouter.start(fabric, folder, nodes);
    client = fabric.addClient("client");
    workers = Maps.toMap(Intent.WORKERS, fabric::addWorker);
    for (String name : Intent.WORKERS) {
      Intent.VIPS.forEach(worker(name)::serve);
      worker(name).serve(Intent.at(address(name).ipv4(), Intent.STEADY_CHECK_PORT));
      worker(name).serve(Intent.at(address(name).ipv6(), Intent.STEADY_CHECK_PORT));
      passCheck(name);
    }
    intent = new Intent(this::address);
    cluster.apply(intent.everything());
  }

  /** What this machine lacks for a run. */
  static List<String> missing() {
    var missing = new ArrayList<String>();
    Fabric.unavailable().ifPresent(missing::add);
    if (RealCluster.find().isEmpty()) {
      missing.add("a real API server: set KUBE_APISERVER, and put etcd on PATH");
    }
    if (Program.onPath("bird").isEmpty()) {
      missing.add("bird on PATH");
    }
    if (!Files.isExecutable(Footprint.JCMD)) {
      missing.add("a JDK, for " + Footprint.JCMD);
    }
    return missing;
  }

  static Program startOperator(LabCluster cluster) {
    var environment = new HashMap<>(AS_SHIPPED);
    environment.putAll(cluster.environment());
    return Program.start(
        Program.command("maglev-operator", "--leader-elect", "--metrics-addr=127.0.0.1:0"),
        environment);
  }

  Endpoint address(String worker) {
    return worker(worker).machine().address();
  }

  /** Makes the edited VIP's backend on this worker fail its health check. */
  void failCheck(String worker) {
    Objects.requireNonNull(editedChecks.remove(worker)).close();
  }

  void passCheck(String worker) {
    editedChecks.put(
        worker, worker(worker).serve(Intent.at(address(worker).ipv4(), Intent.EDITED_CHECK_PORT)));
  }

  void delete(Class<? extends HasMetadata> kind, String name) {
    cluster.client().resources(kind).withName(name).delete();
  }

  private WorkerNode worker(String name) {
    return Objects.requireNonNull(workers.get(name));
  }
}
