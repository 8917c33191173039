package io.vppmaglev.agent.source.cluster;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.Listable;
import io.vppmaglev.crds.client.ApiServer;
import io.vppmaglev.crds.client.Chore;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Finds out whether an agent that has no config yet is waiting for an API server that is away. */
final class OutageWatch implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final int TOO_MANY_REQUESTS = 429;

  private final Listable<?> resources;
  private final Chore asking = new Chore("cluster-outage", Duration.ofSeconds(1));

  OutageWatch(Listable<?> resources) {
    this.resources = resources;
  }

  /** Asks every second for as long as the agent waits, and tells the listener of an outage once. */
  void start(BooleanSupplier waiting, Runnable listener) {
    asking.start(
        () -> {
          if (!waiting.getAsBoolean()) {
            return;
          }
          if (serverAnswers()) {
            asking.request();
          } else if (waiting.getAsBoolean()) {
            listener.run();
          }
        });
    asking.request();
  }

  /** A refusal is an answer. A failure to connect, overload, a 5xx and a long silence are not. */
  boolean serverAnswers() {
    return CompletableFuture.supplyAsync(
            () ->
                ApiServer.tryToList(resources)
                    .map(KubernetesClientException::getCode)
                    .map(code -> code >= 400 && code < 500 && code != TOO_MANY_REQUESTS)
                    .orElse(true),
            Thread::startVirtualThread)
        .completeOnTimeout(false, PATIENCE.toSeconds(), SECONDS)
        .join();
  }

  @Override
  public void close() {
    asking.close();
  }
}
