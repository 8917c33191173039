package io.vppmaglev.operator.reconcile;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Splitter;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.ConfigMapBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Keeps the balancers' GRE source addresses in a ConfigMap, for the workers' filter. For one thread
 * only.
 */
final class SenderList {
  private static final String KEY = "senders";

  /** How often the ConfigMap is read, and how long an address stays for an agent that is behind. */
  private static final long PERIOD = SECONDS.toNanos(30);

  private final KubernetesClient client;
  private final String namespace;
  private final String name;
  private final Writes writes;
  private Set<String> published = Set.of();
  private long publishedAt;

  SenderList(KubernetesClient client, String namespace, String name, Writes writes) {
    this.name = name;
    this.writes = writes;
    this.client = client;
    this.namespace = namespace;
  }

  /** Without any node the list stays, since their VPPs may still be forwarding. */
  void publish(Collection<NodeConfigSpec> nodes) {
    Set<String> wanted =
        nodes.stream()
            .flatMap(
                node ->
                    Stream.of(Family.values()).flatMap(family -> node.lb().source(family).stream()))
            .map(IpAddress::parse)
            .filter(address -> !address.inet().isAnyLocalAddress())
            .map(IpAddress::toString)
            .collect(toSet());
    boolean settled = wanted.equals(published);
    if (wanted.isEmpty() || (settled && System.nanoTime() - publishedAt < PERIOD)) {
      return;
    }
    Optional<ConfigMap> stored =
        Optional.ofNullable(client.configMaps().inNamespace(namespace).withName(name).get());
    String before = stored.map(present -> present.getData().get(KEY)).orElse("");
    var senders = new TreeSet<>(wanted);
    if (!settled) {
      Splitter.on(',').splitToStream(before).filter(IpAddress::isLiteral).forEach(senders::add);
    }
    String after = String.join(",", senders);
    if (!after.equals(before)) {
      writes.configMap(
          stored
              .map(ConfigMapBuilder::new)
              .orElseGet(
                  () ->
                      new ConfigMapBuilder()
                          .withNewMetadata()
                          .withNamespace(namespace)
                          .withName(name)
                          .endMetadata())
              .addToData(KEY, after)
              .build());
    }
    published = wanted;
    publishedAt = System.nanoTime();
  }
}
