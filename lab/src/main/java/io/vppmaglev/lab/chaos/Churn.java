package io.vppmaglev.lab.chaos;

import io.fabric8.kubernetes.client.KubernetesClientException;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.lab.cluster.Documents;
import io.vppmaglev.lab.fabric.WorkerNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Work for the operator and the agents during all faults: 64 backends that are probed each second,
 * and a stream of frontends and backends that come and go under names that never return.
 */
final class Churn implements AutoCloseable {

  private static final int KEPT = 8;
  private static final long PERIOD_SECONDS = 3;

  /** The last two never pass: nothing there speaks TLS, or listens on that port. */
  private static final List<String> CHECKS =
      List.of(
          "type: HTTP, port: 80, params: {path: /}",
          "type: ICMP",
          "type: HTTPS, port: 80, params: {path: /}",
          "type: TCP, port: 81");

  private final Testbed bed;
  private final String subnet;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final AtomicInteger created = new AtomicInteger();
  private int deleted;

  Churn(Testbed bed) {
    this.bed = bed;
    WorkerNode worker = bed.fabric.addWorker("ballast");
    subnet = worker.machine().address().ipv4().replaceFirst("\\d+$", "");
    var documents = new ArrayList<String>();
    for (int i = 0; i < CHECKS.size(); i++) {
      documents.add(
          Documents.resource(
              "HealthCheck", "churn-" + i, "{" + CHECKS.get(i) + ", interval: 1s, timeout: 1s}"));
    }
    var members = new TreeMap<String, Integer>();
    for (int i = 0; i < Intent.BALLAST_BACKENDS; i++) {
      worker.serve(Intent.at(address(i), 80));
      documents.add(Intent.backend("ballast-" + i, address(i), "churn-0", "Enabled"));
      members.put("ballast-" + i, 100);
    }
    documents.add(Intent.frontend("ballast", Intent.BALLAST, Intent.pool("primary", "", members)));
    bed.cluster.apply(String.join("", documents));
  }

  void start() {
    var _ = clock.scheduleWithFixedDelay(this::turn, 0, PERIOD_SECONDS, TimeUnit.SECONDS);
  }

  int frontendsCreated() {
    return created.get();
  }

  @Override
  public void close() {
    clock.shutdownNow();
  }

  private void turn() {
    int number = created.get();
    String name = "churn-" + number;
    try {
      bed.cluster.apply(
          Intent.backend(name, address(number), "churn-" + number % CHECKS.size(), "Enabled")
              + Intent.frontend(
                  name,
                  Intent.at("192.0.2." + (128 + number % 64), 80),
                  Intent.pool("primary", "", Map.of(name, 100))));
      for (int total = created.incrementAndGet(); total - deleted > KEPT; deleted++) {
        bed.delete(FrontendResource.class, "churn-" + deleted);
        bed.delete(BackendResource.class, "churn-" + deleted);
      }
    } catch (KubernetesClientException _) {
      // The API server is away. The next turn goes on from here.
    }
  }

  private String address(int number) {
    return subnet + (10 + number % Intent.BALLAST_BACKENDS);
  }
}
