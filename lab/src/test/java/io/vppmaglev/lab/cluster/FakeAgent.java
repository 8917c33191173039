package io.vppmaglev.lab.cluster;

import com.google.common.collect.Maps;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.cluster.ClusterSource;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Frontend;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * A real cluster source, before an agent that only records its configs and reports what it is told
 * to.
 */
final class FakeAgent implements AutoCloseable {
  final List<Config> configs = new CopyOnWriteArrayList<>();
  private final ClusterSource source;
  private SyncReport.Outcome outcome = new SyncReport.Programmed();

  FakeAgent(String node, KubernetesClient client) {
    source = ClusterSource.forNode(node, client);
    source.start(
        config -> {
          configs.add(config);
          report();
        });
  }

  synchronized void answer(SyncReport.Outcome next) {
    outcome = next;
    report();
  }

  private synchronized void report() {
    Config config = configs.getLast();
    source.report(new SyncReport(config, Maps.toMap(config.frontends().keySet(), _ -> outcome)));
  }

  /**
   * The backends of a frontend in the namespace default, in the latest config; empty if it is not
   * there.
   */
  List<String> backends(String frontend) {
    return configs.isEmpty()
        ? List.of()
        : Stream.ofNullable(configs.getLast().frontends().get(frontend + ".default"))
            .flatMap(Frontend::backendNames)
            .map(name -> name.replace(".default", ""))
            .toList();
  }

  @Override
  public void close() {
    source.close();
  }
}
