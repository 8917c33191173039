package io.vppmaglev.operator.reconcile;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.operator.resolve.ServiceSettings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How an operator runs.
 *
 * @param namespace where its Lease and the agents' are
 * @param leaseDuration how long a leader that has gone silent is waited for
 */
public record Settings(
    String namespace,
    boolean leaderElection,
    Duration leaseDuration,
    ServiceSettings services,
    List<DefaultResource> defaults,
    Optional<String> sendersConfigMap) {
  public static final Duration USUAL_LEASE = Duration.ofSeconds(15);

  public Settings(String namespace, boolean leaderElection, Duration leaseDuration) {
    this(
        namespace,
        leaderElection,
        leaseDuration,
        ServiceSettings.USUAL,
        List.of(),
        Optional.empty());
  }

  /** The namespace of the client's pod or kubeconfig. */
  public static String namespaceOf(KubernetesClient client) {
    return requireNonNullElse(client.getNamespace(), "default");
  }
}
