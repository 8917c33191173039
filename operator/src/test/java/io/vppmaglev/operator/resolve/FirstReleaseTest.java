package io.vppmaglev.operator.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.GenericKubernetesResourceList;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.FailOpen;
import io.vppmaglev.core.config.FrontendOptions;
import io.vppmaglev.crds.v1alpha1.AddressPoolResource;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A cluster as the first release left it, dumped with kubectl. Never change the dump. */
final class FirstReleaseTest {
  private final List<HasMetadata> stored = load();

  private static List<HasMetadata> load() {
    return new KubernetesSerialization()
            .unmarshal(
                FirstReleaseTest.class.getResourceAsStream("/first-release/cluster.yaml"),
                GenericKubernetesResourceList.class)
            .getItems()
            .stream()
            .map(HasMetadata.class::cast)
            .toList();
  }

  private <R extends HasMetadata> List<R> all(Class<R> kind) {
    return stored.stream()
        .filter(item -> item.getKind().equals(HasMetadata.getKind(kind)))
        .map(item -> new KubernetesSerialization().convertValue(item, kind))
        .toList();
  }

  private Plan plan() {
    return Resolver.resolve(
        new Resources(
            all(HealthCheckResource.class),
            all(BackendResource.class),
            all(FrontendResource.class),
            all(NodeGroupResource.class),
            all(Node.class).stream().map(NodeFacts::of).toList(),
            all(NodeConfigResource.class),
            all(ConfigSliceResource.class),
            Map.of(),
            Set.of(),
            new ServiceResources(
                ServiceSettings.USUAL,
                all(AddressPoolResource.class),
                all(Service.class).stream()
                    .flatMap(service -> ServiceFacts.of(service).stream())
                    .toList(),
                List.of(),
                Map.of(),
                Map.of())));
  }

  @Test
  void resourcesServeAsBeforeAndServicesOnlyGainTheirOptions() {
    NodeConfigSpec node = all(NodeConfigResource.class).getFirst().spec();
    Config before =
        World.view(node, Map.of("default-0", all(ConfigSliceResource.class).getFirst().spec()))
            .orElseThrow();
    Plan plan = plan();
    Config after = World.view(node, plan.slices()).orElseThrow();

    assertThat(plan.nodeConfigs()).isEqualTo(Map.of("lb-1", node));
    assertThat(before.frontends()).containsOnlyKeys("web.default", "dns_udp-53_ipv4.default");
    assertThat(after)
        .usingRecursiveComparison()
        .withEqualsForType((_, _) -> true, FrontendOptions.class)
        .isEqualTo(before);
    assertThat(after.frontends().get("web.default"))
        .isEqualTo(before.frontends().get("web.default"));
    assertThat(after.frontends().get("dns_udp-53_ipv4.default").options().failOpen())
        .isEqualTo(FailOpen.ANSWERING);
  }
}
