package io.vppmaglev.lab.chart;

import com.google.common.base.Suppliers;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.fabric8.kubernetes.client.dsl.base.ResourceDefinitionContext;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.cluster.RealCluster;
import io.vppmaglev.lab.program.Patience;
import java.util.Optional;
import java.util.function.Supplier;

/** One real API server for all the chart's tests, which ends with the JVM. */
final class EmptyCluster {
  private static final Supplier<RealCluster> SERVER =
      Suppliers.memoize(
          () -> RealCluster.startEmpty(RealCluster.find().orElseThrow(), Optional.empty()));

  private EmptyCluster() {}

  /** The server without a release, CRDs or Nodes. Skips the test if this machine has none. */
  static RealCluster get() {
    Skip.withoutApiServer();
    RealCluster cluster = SERVER.get();
    Chart.uninstall(cluster);
    cluster.client().nodes().delete();
    cluster.client().secrets().inNamespace(Chart.NAMESPACE).delete();
    cluster.client().leases().inNamespace(Chart.NAMESPACE).delete();
    cluster.client().v1().events().inNamespace("default").delete();
    var crds = cluster.client().apiextensions().v1().customResourceDefinitions();
    // One by one: deleting the collection would leave their resources in etcd, to come back.
    crds.resources().forEach(Resource::delete);
    Patience.until(
        "the CRDs to go",
        () ->
            crds.list().getItems().isEmpty()
                && cluster.client().getApiGroup("vpp-maglev.io") == null);
    return cluster;
  }

  static Resource<GenericKubernetesResource> defaultGroup(RealCluster cluster) {
    return cluster
        .client()
        .genericKubernetesResources(
            new ResourceDefinitionContext.Builder()
                .withGroup("vpp-maglev.io")
                .withVersion("v1alpha1")
                .withKind("NodeGroup")
                .withPlural("nodegroups")
                .withNamespaced(false)
                .build())
        .withName("default");
  }
}
