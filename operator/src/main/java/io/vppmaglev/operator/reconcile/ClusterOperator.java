package io.vppmaglev.operator.reconcile;

import com.google.common.util.concurrent.Uninterruptibles;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ListOptionsBuilder;
import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.javaoperatorsdk.operator.Operator;
import io.javaoperatorsdk.operator.OperatorException;
import io.micrometer.core.instrument.MeterRegistry;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.client.ApiServer;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The running operator. It waits for the API server and the CRDs as long as it takes. */
public final class ClusterOperator implements AutoCloseable {
  private static final Log LOG = Log.of(ClusterOperator.class);
  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final List<Class<? extends HasMetadata>> KINDS =
      List.of(
          HealthCheckResource.class,
          BackendResource.class,
          FrontendResource.class,
          NodeGroupResource.class,
          NodeConfigResource.class,
          ConfigSliceResource.class,
          Node.class);

  private final KubernetesClient client;
  private final Planner planner;
  private final Operator sdk;
  private final Thread starter =
      Thread.ofPlatform().name("operator-start").daemon().unstarted(this::startUp);
  private volatile String obstacle = "starting";
  private volatile boolean failed;
  private volatile boolean closed;

  private ClusterOperator(KubernetesClient client, MeterRegistry metrics) {
    this.client = client;
    planner = new Planner(client, metrics);
    sdk =
        new Operator(
            config ->
                config
                    .withKubernetesClient(client)
                    .withConcurrentReconciliationThreads(4)
                    .withStopOnInformerErrorDuringStartup(false)
                    .withCloseClientOnStop(false)
                    .withReconciliationTerminationTimeout(Duration.ofSeconds(2))
                    .withInformerStoppedHandler(
                        (_, failure) -> {
                          if (failure != null) {
                            fail(failure);
                          }
                        }));
  }

  /** Returns at once. The operator closes the client in the end. */
  public static ClusterOperator start(KubernetesClient client, MeterRegistry metrics) {
    var operator = new ClusterOperator(client, metrics);
    operator.starter.start();
    return operator;
  }

  /** Why the operator is not at work yet; empty once it has planned from full caches. */
  public Optional<String> whyNotReady() {
    return planner.hasPlanned() && !failed ? Optional.empty() : Optional.of(obstacle);
  }

  /** False if only a restart will help. */
  public boolean isAlive() {
    return !failed;
  }

  private void startUp() {
    try {
      while (!canListEverything()) {
        Thread.sleep(RETRY);
      }
      obstacle = "filling caches";
      planner.watch(sdk);
      sdk.start();
      while (!planner.ownCachesAreFull() || !sdk.getRuntimeInfo().allEventSourcesAreHealthy()) {
        Thread.sleep(20);
      }
      planner.start();
      LOG.info("operator-started", "api-server", client.getMasterUrl());
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    } catch (OperatorException | KubernetesClientException e) {
      fail(e);
    }
  }

  private boolean canListEverything() {
    for (Class<? extends HasMetadata> kind : KINDS) {
      try {
        client
            .resources(kind)
            .inAnyNamespace()
            .list(new ListOptionsBuilder().withLimit(1L).build());
      } catch (KubernetesClientException e) {
        String reason = ApiServer.explain(client, kind, e);
        if (!reason.equals(obstacle) && !closed) {
          LOG.error("operator-waiting", "reason", reason);
        }
        obstacle = reason;
        return false;
      }
    }
    return true;
  }

  private void fail(Throwable failure) {
    if (!closed) {
      obstacle = "a watch has stopped: " + Text.printable(Text.reason(failure));
      failed = true;
      LOG.error("operator-failed", "err", failure);
    }
  }

  @Override
  public void close() {
    closed = true;
    starter.interrupt();
    Uninterruptibles.joinUninterruptibly(starter, RETRY);
    planner.close();
    sdk.stop();
    client.close();
  }
}
