package io.vppmaglev.lab.cluster;

import com.google.common.collect.ObjectArrays;
import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.api.model.NodeAddress;
import io.fabric8.kubernetes.api.model.NodeBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vppmaglev.lab.program.Program;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An API server of one's own. It has no kubelets and no controllers, and never reads the user's
 * kubeconfig.
 */
public interface LabCluster extends AutoCloseable {
  /** The label that the examples' group and the chart select. */
  Map<String, String> BALANCER = Map.of("vpp-maglev.io/balancer", "true");

  /**
   * Starts a real server if this machine has the programs for one, else the mock, and says which.
   */
  static LabCluster start() {
    LabCluster cluster =
        RealCluster.find()
            .<LabCluster>map(binary -> RealCluster.start(binary, Optional.empty()))
            .orElseGet(MockCluster::start);
    System.out.println("Kubernetes: " + cluster.description());
    return cluster;
  }

  /** A file for KUBECONFIG, with full rights and the namespace {@code default}. */
  Path kubeconfig();

  /** The variables that lead a program to this cluster. */
  default Map<String, String> environment() {
    return Map.of("KUBECONFIG", kubeconfig().toString());
  }

  /** Starts maglev-operator with its endpoints on a free port, and does not wait. */
  default Program startOperator(String... flags) {
    return Program.start(
        Program.command(
            "maglev-operator", ObjectArrays.concat("--metrics-addr=127.0.0.1:0", flags)),
        environment());
  }

  /** A client that lives as long as the cluster. */
  KubernetesClient client();

  String description();

  /**
   * Creates or replaces the resource in each document, in order. Throws if the server refuses one.
   */
  void apply(String yaml);

  /** Registers a Node, as its kubelet would. */
  default void addNode(String name, Map<String, String> labels, String... internalIps) {
    Node node =
        new NodeBuilder()
            .withNewMetadata()
            .withName(name)
            .withLabels(labels)
            .endMetadata()
            .withNewStatus()
            .withAddresses(
                Stream.of(internalIps).map(ip -> new NodeAddress(ip, "InternalIP")).toList())
            .endStatus()
            .build();
    apply(new KubernetesSerialization().asYaml(node));
  }

  @Override
  void close();
}
