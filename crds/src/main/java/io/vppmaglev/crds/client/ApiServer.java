package io.vppmaglev.crds.client;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.google.common.base.Throwables;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ListOptionsBuilder;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.ConfigBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.Listable;
import io.fabric8.kubernetes.client.dsl.internal.VersionUsageUtils;
import io.vppmaglev.core.text.Text;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Clients for the API server, and what its failures mean. */
public final class ApiServer {
  /** Lists come in pages, which also keeps the server from answering out of a stale cache. */
  public static final long PAGE_SIZE = 500;

  private ApiServer() {}

  /**
   * A client from KUBECONFIG, ~/.kube/config or the pod's service account. Nothing is sent yet.
   *
   * @throws IllegalArgumentException with a sentence for the user
   */
  public static KubernetesClient fromEnvironment() {
    try {
      Config config = Config.autoConfigure(null);
      if (config.getCurrentContext() != null || System.getenv("KUBERNETES_SERVICE_HOST") != null) {
        return client(config);
      }
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "cannot use the kubeconfig: " + Text.printable(Text.reason(e)), e);
    }
    throw new IllegalArgumentException(
        "no cluster to talk to: set KUBECONFIG to a file with a current context, or run in a pod");
  }

  /** A client that leaves retrying requests to its caller, and retries watches for ever. */
  public static KubernetesClient client(Config config) {
    // It warns of every alpha version, and ours is no news to whoever runs us.
    if (LoggerFactory.getLogger(VersionUsageUtils.class) instanceof Logger logger) {
      logger.setLevel(Level.ERROR);
    }
    return new KubernetesClientBuilder()
        .withHttpClientFactory(PromptSockets.clients())
        .withConfig(
            new ConfigBuilder(config)
                // One dead HTTP/2 connection would take every request with it.
                .withHttp2Disable(true)
                .withRequestRetryBackoffLimit(1)
                .withRequestTimeout(30_000)
                // A watch whose peer has silently gone is noticed within two of these.
                .withWebsocketPingInterval(15_000L)
                .withWatchReconnectLimit(-1)
                // Doubles five times, to 8 s.
                .withWatchReconnectInterval(250)
                .build())
        .build();
  }

  /** Asks for one item, and returns what went wrong, if anything. */
  public static Optional<KubernetesClientException> tryToList(Listable<?> resources) {
    try {
      resources.list(new ListOptionsBuilder().withLimit(1L).build());
      return Optional.empty();
    } catch (KubernetesClientException e) {
      return Optional.of(e);
    }
  }

  /** Why a kind cannot be listed, and what to do about it. */
  public static String explain(
      KubernetesClient client, Class<? extends HasMetadata> kind, Throwable failure) {
    int code =
        Throwables.getCausalChain(failure).stream()
            .filter(KubernetesClientException.class::isInstance)
            .mapToInt(cause -> ((KubernetesClientException) cause).getCode())
            .max()
            .orElse(0);
    String resource = HasMetadata.getFullResourceName(kind);
    return switch (code) {
      case 401 -> "the API server at " + client.getMasterUrl() + " refuses these credentials";
      case 403 -> "this account may not list and watch " + resource;
      case 404 ->
          "the CRD "
              + resource
              + " is not installed: install the chart, or kubectl apply -f crds/manifests/";
      default ->
          "cannot reach the API server at "
              + client.getMasterUrl()
              + ": "
              + Text.printable(Text.reason(failure));
    };
  }
}
